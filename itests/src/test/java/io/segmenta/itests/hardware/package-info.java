/** The assembled gateway between a real broker and fake device nodes. */
package io.segmenta.itests.hardware;
