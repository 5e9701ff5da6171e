<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.skill</groupId>
    <artifactId>skill-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>skill-operations</artifactId>
  <description>One class for each thing that a user can do. It takes a request and returns a result, and never prints.</description>

  <properties>
    <module.uses>dev.skill:skill-core,dev.skill:skill-agents,dev.skill:skill-lockfile,dev.skill:skill-resolver,dev.skill:skill-skills,dev.skill:skill-registry-client,dev.skill:skill-installer,dev.skill:skill-audit,dev.skill:skill-checks</module.uses>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-agents</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-lockfile</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-resolver</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-skills</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-registry-client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-installer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-audit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-checks</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
