/** JSON and YAML as one kind of tree that knows its lines, and a checking reader for it. */
package io.segmenta.support.tree;
