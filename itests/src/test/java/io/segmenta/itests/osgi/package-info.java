/** The shipped bundles in a Felix that Pax Exam starts, driven through their services. */
package io.segmenta.itests.osgi;
