<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.segmenta</groupId>
    <artifactId>segmenta</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>

  <name>Segmenta bundles</name>

  <modules>
    <module>api</module>
    <module>support</module>
    <module>core</module>
    <module>config</module>
    <module>layout</module>
    <module>tools</module>
    <module>mqtt</module>
    <module>web</module>
    <module>shell</module>
    <module>deploy</module>
    <module>release</module>
    <module>broker</module>
    <module>demo</module>

    <module>drivers/driver-support</module>
    <module>drivers/driver-bu9179x</module>
    <module>drivers/driver-bu9795</module>
    <module>drivers/driver-bu97950</module>
    <module>drivers/driver-pcf8576</module>
    <module>drivers/driver-ht1621</module>
    <module>drivers/driver-ht16k33</module>
    <module>drivers/driver-max7219</module>
    <module>drivers/driver-tm16xx</module>

    <module>transports/transport-sim</module>
    <module>transports/transport-support</module>
    <module>transports/transport-pi4j</module>
    <module>transports/transport-i2cdev</module>
    <module>transports/transport-gpio</module>
    <module>transports/transport-tca9548a</module>

    <module>testing/testbed</module>
    <module>testing/driver-kit</module>
    <module>testing/container-kit</module>
  </modules>

  <properties>
    <!-- At each start the JVM reads even an archived class from its jar, to compare the two. -->
    <bundle.compress>false</bundle.compress>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.metatype.annotations</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- bnd would keep the copy of the shared code that it inlined in an earlier build. -->
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <id>drop-inlined-code</id>
            <phase>initialize</phase>
            <goals>
              <goal>clean</goal>
            </goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset>
                  <directory>${project.build.outputDirectory}/io/segmenta/support</directory>
                </fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>bnd-process</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
            <addMavenDescriptor>false</addMavenDescriptor>
            <compress>${bundle.compress}</compress>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
