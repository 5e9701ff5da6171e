<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>portable</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <baseDirectory>skill-${project.version}</baseDirectory>
  <componentDescriptors>
    <componentDescriptor>tool.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
