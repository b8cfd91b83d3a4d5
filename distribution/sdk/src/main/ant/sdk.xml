<?xml version="1.0" encoding="UTF-8"?>
<!-- Builds the SDK. Maven's own way to fill a repository would put the time of the build into it. -->
<project name="sdk" default="zip" xmlns:unless="ant:unless">
  <property name="checkout" location="${basedir}/../.."/>
  <property name="javadoc" location="${project.build.directory}/javadoc"/>
  <property name="repository" location="${project.build.directory}/repository"/>
  <property name="top" value="segmenta-sdk-${project.version}"/>

  <!-- A zip holds local times. Only in this format does Ant take a time as local, in any zone. -->
  <loadresource property="time">
    <string value="${project.build.outputTimestamp}"/>
    <filterchain>
      <replaceregex pattern="(\d+)-(\d+)-(\d+)T.*" replace="\2/\3/\1 12:00 PM"/>
    </filterchain>
  </loadresource>

  <path id="documented">
    <dirset dir="${checkout}/bundles" includes="api/src/main/java,testing/*-kit/src/main/java"/>
  </path>

  <macrodef name="add-pom">
    <attribute name="id"/>
    <attribute name="folder"/>
    <sequential>
      <copy file="${checkout}/@{folder}/pom.xml"
          tofile="${repository}/io/segmenta/@{id}/${project.version}/@{id}-${project.version}.pom"/>
    </sequential>
  </macrodef>

  <macrodef name="add-jar">
    <attribute name="id"/>
    <attribute name="folder"/>
    <sequential>
      <add-pom id="@{id}" folder="@{folder}"/>
      <copy file="${io.segmenta:@{id}:jar}"
          tofile="${repository}/io/segmenta/@{id}/${project.version}/@{id}-${project.version}.jar"/>
    </sequential>
  </macrodef>

  <macrodef name="add-documented-jar">
    <attribute name="id"/>
    <attribute name="folder"/>
    <sequential>
      <add-jar id="@{id}" folder="@{folder}"/>
      <zip basedir="${checkout}/@{folder}/src/main/java" modificationtime="${time}"
          destfile="${repository}/io/segmenta/@{id}/${project.version}/@{id}-${project.version}-sources.jar"/>
      <copy file="${javadoc}.jar"
          tofile="${repository}/io/segmenta/@{id}/${project.version}/@{id}-${project.version}-javadoc.jar"/>
    </sequential>
  </macrodef>

  <!-- Folders count too, so that a deleted class is noticed. -->
  <uptodate property="javadoc.current" targetfile="${javadoc}.jar">
    <srcresources>
      <multirootfileset basedirs="${checkout}/bundles,${basedir}" type="both"
          includes="api/src/main/**,testing/*-kit/src/main/**,src/main/**,pom.xml"/>
    </srcresources>
  </uptodate>

  <!-- One Javadoc serves the API and both kits, so that they link to each other. -->
  <target name="javadoc" unless="javadoc.current">
    <delete dir="${javadoc}"/>
    <delete file="${javadoc}.jar"/>
    <javadoc destdir="${javadoc}" overview="${basedir}/src/main/javadoc/overview.html"
        packagenames="io.segmenta.*" excludepackagenames="io.segmenta.internal.*"
        sourcepathref="documented" classpathref="maven.compile.classpath"
        doctitle="Segmenta ${project.version}" windowtitle="Segmenta ${project.version}"
        encoding="UTF-8" docencoding="UTF-8" locale="en" use="false" nohelp="true" failonerror="true">
      <arg line="-quiet -notimestamp -Xdoclint:all,-missing -J-XX:TieredStopAtLevel=1"/>
      <arg value="-Werror" unless:set="quick"/>
    </javadoc>
    <zip destfile="${javadoc}.jar" basedir="${javadoc}" modificationtime="${time}"/>
  </target>

  <target name="repository" depends="javadoc">
    <delete dir="${repository}"/>
    <add-pom id="segmenta" folder="."/>
    <add-pom id="bundles" folder="bundles"/>
    <add-pom id="bom" folder="distribution/bom"/>
    <add-documented-jar id="api" folder="bundles/api"/>
    <add-documented-jar id="driver-kit" folder="bundles/testing/driver-kit"/>
    <add-documented-jar id="container-kit" folder="bundles/testing/container-kit"/>
    <add-jar id="core" folder="bundles/core"/>
    <add-jar id="config" folder="bundles/config"/>
    <add-jar id="layout" folder="bundles/layout"/>
    <add-jar id="transport-sim" folder="bundles/transports/transport-sim"/>
    <checksum algorithm="SHA-1" fileext=".sha1">
      <fileset dir="${repository}"/>
    </checksum>
  </target>

  <target name="zip" depends="repository">
    <property name="zip" location="${basedir}/../target/${top}.zip"/>
    <delete file="${zip}"/>
    <zip destfile="${zip}" modificationtime="${time}">
      <zipfileset prefix="${top}" file="${basedir}/src/main/sdk/README.md"/>
      <zipfileset prefix="${top}" file="${basedir}/src/main/sdk/new-driver" filemode="755"/>
      <zipfileset prefix="${top}/examples" dir="${checkout}/examples"
          includes="*/pom.xml,*/*.yaml,*/src/**" excludes="excerpts/**"/>
      <zipfileset prefix="${top}/javadoc" dir="${javadoc}"/>
      <zipfileset prefix="${top}/repository" dir="${repository}"/>
    </zip>
  </target>
</project>
