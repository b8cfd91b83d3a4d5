<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.segmenta</groupId>
    <artifactId>bundles</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>demo</artifactId>

  <name>Segmenta demo</name>
  <description>Simulated sensors, and the glass drawn in the terminal.</description>

  <dependencies>
    <dependency>
      <groupId>io.segmenta</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.segmenta</groupId>
      <artifactId>support</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.paho</groupId>
      <artifactId>org.eclipse.paho.client.mqttv3</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
