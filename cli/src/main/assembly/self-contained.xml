<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>self-contained</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <baseDirectory>skill-${project.version}</baseDirectory>
  <componentDescriptors>
    <componentDescriptor>tool.xml</componentDescriptor>
  </componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>target/jlink</directory>
      <outputDirectory>runtime</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
  </fileSets>
</assembly>
