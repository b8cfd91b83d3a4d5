/** JSON to a tree and back. A bundle that uses it imports jackson-core. */
package io.segmenta.support.json;
