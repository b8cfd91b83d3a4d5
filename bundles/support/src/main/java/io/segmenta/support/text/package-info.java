/** Text as people write and save it. */
package io.segmenta.support.text;
