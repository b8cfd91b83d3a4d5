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

  <artifactId>sdk</artifactId>
  <packaging>pom</packaging>

  <name>Segmenta SDK</name>
  <description>A zip with all that it takes to build a plug-in outside this checkout.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <skipSdk>false</skipSdk>
  </properties>

  <dependencies>
    <dependency>
      <!-- The zip goes into that module's folder, which must have been cleaned by then. -->
      <groupId>io.segmenta</groupId>
      <artifactId>distribution</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>provided</scope>
    </dependency>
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

    <!-- For the Javadoc. -->
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- -DskipAssembly leaves out every package, and -DskipSdk only this one. -->
      <id>assembly</id>
      <activation>
        <property>
          <name>!skipAssembly</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <skip>${skipSdk}</skip>
                  <target>
                    <ant antfile="src/main/ant/sdk.xml" inheritRefs="true"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
