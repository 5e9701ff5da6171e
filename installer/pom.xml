<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.skill</groupId>
    <artifactId>skill-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>skill-installer</artifactId>
  <description>Plan, transaction, agent links and verification.</description>

  <properties>
    <module.uses>dev.skill:skill-core,dev.skill:skill-agents,dev.skill:skill-lockfile,dev.skill:skill-resolver</module.uses>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-core</artifactId>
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
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.jimfs</groupId>
      <artifactId>jimfs</artifactId>
      <version>1.3.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
