/** The encoding of certificates and keys. */
package io.segmenta.support.der;
