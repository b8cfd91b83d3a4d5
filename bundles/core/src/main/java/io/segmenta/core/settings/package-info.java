/** One display's configuration, read and checked as far as that needs no plug-in. */
package io.segmenta.core.settings;
