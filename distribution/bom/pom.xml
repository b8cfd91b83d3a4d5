<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.segmenta</groupId>
    <artifactId>segmenta</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bom</artifactId>
  <packaging>pom</packaging>

  <name>Segmenta BOM</name>
  <description>The versions of the API and the kits. Those of the gateway's libraries are inherited.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.segmenta</groupId>
        <artifactId>api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.segmenta</groupId>
        <artifactId>driver-kit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.segmenta</groupId>
        <artifactId>container-kit</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
