/** Finding a home's files, following them as they change, and writing them safely. */
package io.segmenta.support.files;
