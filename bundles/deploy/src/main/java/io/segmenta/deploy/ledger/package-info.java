/**
 * What a gateway remembers of the changes that it has tried. The package is exported for the
 * release bundle alone, and is no API.
 */
@org.osgi.annotation.bundle.Export(attribute = "x-friends:=io.segmenta.release")
@org.osgi.annotation.versioning.Version("1.0.0")
package io.segmenta.deploy.ledger;
