<?xml version="1.0" encoding="UTF-8"?>
<!-- Karaf reads this file as it is. The distribution takes from it which jars to start, and in what order. -->
<features name="segmenta-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">

  <feature name="segmenta" version="${project.version}"
      description="The gateway with every driver and transport, and MQTT">
    <feature>segmenta-core</feature>
    <feature>segmenta-driver-bu9179x</feature>
    <feature>segmenta-driver-bu9795</feature>
    <feature>segmenta-driver-bu97950</feature>
    <feature>segmenta-driver-pcf8576</feature>
    <feature>segmenta-driver-ht1621</feature>
    <feature>segmenta-driver-ht16k33</feature>
    <feature>segmenta-driver-max7219</feature>
    <feature>segmenta-driver-tm16xx</feature>
    <feature>segmenta-transport-pi4j</feature>
    <feature>segmenta-transport-i2cdev</feature>
    <feature>segmenta-transport-gpio</feature>
    <feature>segmenta-transport-tca9548a</feature>
    <feature>segmenta-transport-sim</feature>
    <feature>segmenta-mqtt</feature>
  </feature>

  <feature name="segmenta-api" version="${project.version}"
      description="The API, for plug-ins">
    <feature>scr</feature>
    <bundle>mvn:io.segmenta/api/${project.version}</bundle>
  </feature>

  <feature name="segmenta-driver-bu9179x" version="${project.version}"
      description="ROHM BU91795, BU91796, BU91799, BU9792 and BU9796">
    <feature>segmenta-api</feature>
    <bundle>mvn:io.segmenta/driver-bu9179x/${project.version}</bundle>
  </feature>

  <feature name="segmenta-driver-bu9795" version="${project.version}"
      description="ROHM BU9795">
    <feature>segmenta-api</feature>
    <bundle>mvn:io.segmenta/driver-bu9795/${project.version}</bundle>
  </feature>

  <feature name="segmenta-driver-bu97950" version="${project.version}"
      description="ROHM BU97950">
    <feature>segmenta-api</feature>
    <bundle>mvn:io.segmenta/driver-bu97950/${project.version}</bundle>
  </feature>

  <feature name="segmenta-driver-pcf8576" version="${project.version}"
      description="NXP PCF8576 and PCF8562">
    <feature>segmenta-api</feature>
    <bundle>mvn:io.segmenta/driver-pcf8576/${project.version}</bundle>
  </feature>

  <feature name="segmenta-driver-ht1621" version="${project.version}"
      description="Holtek HT1621">
    <feature>segmenta-api</feature>
    <bundle>mvn:io.segmenta/driver-ht1621/${project.version}</bundle>
  </feature>

  <feature name="segmenta-driver-ht16k33" version="${project.version}"
      description="Holtek HT16K33">
    <feature>segmenta-api</feature>
    <bundle>mvn:io.segmenta/driver-ht16k33/${project.version}</bundle>
  </feature>

  <feature name="segmenta-driver-max7219" version="${project.version}"
      description="Maxim MAX7219">
    <feature>segmenta-api</feature>
    <bundle>mvn:io.segmenta/driver-max7219/${project.version}</bundle>
  </feature>

  <feature name="segmenta-driver-tm16xx" version="${project.version}"
      description="Titan Micro TM1628, TM1637, TM1638, TM1640 and TM1650">
    <feature>segmenta-api</feature>
    <bundle>mvn:io.segmenta/driver-tm16xx/${project.version}</bundle>
  </feature>

  <feature name="segmenta-transport-pi4j" version="${project.version}"
      description="I2C and SPI through Pi4J">
    <feature>segmenta-api</feature>
    <!-- For INHb. -->
    <feature>segmenta-transport-gpio</feature>
    <bundle>mvn:net.java.dev.jna/jna/${jna.version}</bundle>
    <bundle>mvn:io.segmenta/transport-pi4j/${project.version}</bundle>
  </feature>

  <feature name="segmenta-transport-i2cdev" version="${project.version}"
      description="I2C on any processor">
    <feature>segmenta-api</feature>
    <bundle>mvn:net.java.dev.jna/jna/${jna.version}</bundle>
    <bundle>mvn:io.segmenta/transport-i2cdev/${project.version}</bundle>
  </feature>

  <feature name="segmenta-transport-gpio" version="${project.version}"
      description="Buses, buttons and INHb on GPIO lines">
    <feature>segmenta-api</feature>
    <bundle>mvn:net.java.dev.jna/jna/${jna.version}</bundle>
    <bundle>mvn:io.segmenta/transport-gpio/${project.version}</bundle>
  </feature>

  <feature name="segmenta-transport-tca9548a" version="${project.version}"
      description="The TCA9548A multiplexer">
    <feature>segmenta-api</feature>
    <bundle>mvn:io.segmenta/transport-tca9548a/${project.version}</bundle>
  </feature>

  <feature name="segmenta-transport-sim" version="${project.version}"
      description="Simulated buses and chips">
    <feature>segmenta-api</feature>
    <bundle>mvn:io.segmenta/transport-sim/${project.version}</bundle>
  </feature>

  <!-- After the plug-ins, so that they have checked segmenta.yaml before any of it applies. -->
  <feature name="segmenta-core" version="${project.version}"
      description="Displays, layout and segmenta.yaml">
    <feature>segmenta-api</feature>
    <bundle>mvn:com.fasterxml.jackson.core/jackson-core/${jackson.version}</bundle>
    <bundle>mvn:org.snakeyaml/snakeyaml-engine/2.10</bundle>
    <bundle>mvn:io.segmenta/core/${project.version}</bundle>
    <bundle>mvn:io.segmenta/layout/${project.version}</bundle>
    <bundle>mvn:io.segmenta/config/${project.version}</bundle>
    <capability>osgi.service;effective:=active;objectClass=io.segmenta.api.gateway.Memory</capability>
  </feature>

  <feature name="segmenta-mqtt" version="${project.version}"
      description="The MQTT bridge">
    <feature>segmenta-core</feature>
    <bundle>mvn:io.segmenta/mqtt/${project.version}</bundle>
  </feature>

  <feature name="segmenta-web" version="${project.version}"
      description="The web page and the HTTP API">
    <feature>segmenta-core</feature>
    <!-- Nothing here imports the first two, but a bundle written for an earlier release may. -->
    <bundle>mvn:commons-io/commons-io/${commons-io.version}</bundle>
    <bundle>mvn:commons-fileupload/commons-fileupload/1.6.0</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.http.servlet-api/6.1.0</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.http.jetty12/${felix.http.version}</bundle>
    <bundle>mvn:io.segmenta/web/${project.version}</bundle>
  </feature>

  <!-- The rest is for the plain Felix distribution: Karaf has a runtime, a deployer and a console of its own. -->

  <feature name="felix-runtime" version="${project.version}" hidden="true"
      description="Configuration Admin and Declarative Services">
    <bundle>mvn:org.osgi/org.osgi.util.function/1.2.0</bundle>
    <bundle>mvn:org.osgi/org.osgi.util.promise/1.3.0</bundle>
    <bundle>mvn:org.osgi/org.osgi.service.component/1.5.1</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.configadmin/1.9.26</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.scr/${felix.scr.version}</bundle>
  </feature>

  <feature name="felix-release" version="${project.version}" hidden="true"
      description="Signed releases, and the release and fleet commands">
    <bundle>mvn:io.segmenta/release/${project.version}</bundle>
  </feature>

  <feature name="felix-deploy" version="${project.version}" hidden="true"
      description="Hot deployment">
    <bundle>mvn:io.segmenta/deploy/${project.version}</bundle>
  </feature>

  <feature name="felix-admin" version="${project.version}" hidden="true"
      description="The status and shell commands, and Metatype">
    <bundle>mvn:io.segmenta/shell/${project.version}</bundle>
    <bundle>mvn:org.osgi/org.osgi.service.log/1.5.0</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.metatype/1.2.4</bundle>
  </feature>

  <feature name="felix-gogo" version="${project.version}" hidden="true"
      description="Gogo, which the first shell starts">
    <bundle>mvn:org.apache.felix/org.apache.felix.gogo.runtime/1.1.6</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.gogo.command/1.1.2</bundle>
  </feature>

  <feature name="felix-tools" version="${project.version}" hidden="true"
      description="The render and panel commands">
    <bundle>mvn:info.picocli/picocli/4.7.7</bundle>
    <bundle>mvn:io.segmenta/tools/${project.version}</bundle>
  </feature>

  <feature name="felix-broker" version="${project.version}" hidden="true"
      description="The demo's broker">
    <bundle>mvn:io.segmenta/broker/${project.version}</bundle>
  </feature>

  <feature name="felix-demo" version="${project.version}" hidden="true"
      description="The demo's sensors and terminal glass">
    <bundle>mvn:org.eclipse.paho/org.eclipse.paho.client.mqttv3/1.2.5</bundle>
    <bundle>mvn:io.segmenta/demo/${project.version}</bundle>
  </feature>
</features>
