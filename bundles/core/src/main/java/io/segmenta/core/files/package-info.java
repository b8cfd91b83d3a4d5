/** What the files that the core saves have in common. */
package io.segmenta.core.files;
