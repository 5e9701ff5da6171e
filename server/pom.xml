<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.skill</groupId>
    <artifactId>skill-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>skill-server</artifactId>
  <description>Two more faces on the operations: an MCP server for agents, and a local page for people.</description>

  <properties>
    <module.uses>dev.skill:skill-core,dev.skill:skill-agents,dev.skill:skill-lockfile,dev.skill:skill-resolver,dev.skill:skill-skills,dev.skill:skill-registry-client,dev.skill:skill-installer,dev.skill:skill-audit,dev.skill:skill-checks,dev.skill:skill-operations</module.uses>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-operations</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.modelcontextprotocol.sdk</groupId>
      <artifactId>mcp-json-jackson2</artifactId>
      <version>2.2.0</version>
      <!-- The schema validator needs it only for schemas in YAML. -->
      <exclusions>
        <exclusion>
          <groupId>com.fasterxml.jackson.dataformat</groupId>
          <artifactId>jackson-dataformat-yaml</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.javalin</groupId>
      <artifactId>javalin</artifactId>
      <version>7.3.0</version>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-gfm-tables</artifactId>
      <version>0.33.0</version>
    </dependency>
  </dependencies>
</project>
