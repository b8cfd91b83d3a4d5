/** YAML 1.2 to a tree. A bundle that uses it imports snakeyaml-engine. */
package io.segmenta.support.yaml;
