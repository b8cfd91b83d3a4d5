/** Hot deployment: the jars in the home's deploy folder run, and one version of a bundle serves. */
package io.segmenta.deploy;
