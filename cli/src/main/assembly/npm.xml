<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>npm</id>
  <formats>
    <format>tgz</format>
  </formats>
  <baseDirectory>package</baseDirectory>
  <componentDescriptors>
    <componentDescriptor>tool.xml</componentDescriptor>
  </componentDescriptors>
  <files>
    <file>
      <source>src/main/launcher/package.json</source>
      <filtered>true</filtered>
      <fileMode>0644</fileMode>
    </file>
  </files>
</assembly>
