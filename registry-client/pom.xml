<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.skill</groupId>
    <artifactId>skill-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>skill-registry-client</artifactId>
  <description>One package per Source, and publishing; all network code.</description>

  <properties>
    <module.uses>dev.skill:skill-core,dev.skill:skill-agents,dev.skill:skill-lockfile,dev.skill:skill-resolver,dev.skill:skill-skills</module.uses>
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
      <groupId>dev.skill</groupId>
      <artifactId>skill-skills</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>okhttp-jvm</artifactId>
      <version>5.5.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.resolver</groupId>
      <artifactId>maven-resolver-supplier-mvn3</artifactId>
      <version>2.0.25</version>
    </dependency>
    <!-- The version of Maven that the supplier above is built on. -->
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-settings-builder</artifactId>
      <version>3.10.0</version>
    </dependency>
    <dependency>
      <groupId>dev.skill</groupId>
      <artifactId>skill-test-registry</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
