package io.segmenta.release.gateway;

import io.segmenta.api.input.RefusedException;
import io.segmenta.release.format.GroupTopics;
import io.segmenta.release.format.Manifest;
import io.segmenta.release.format.SignedManifest;
import io.segmenta.support.text.Words;
import io.segmenta.support.trust.ReleaseKeys;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The {@code updates} section. */
record UpdateSettings(GroupTopics topics, List<Path> trust) {
  /** Reads Configuration Admin's properties. */
  static Optional<UpdateSettings> of(Map<String, ?> properties) {
    List<Path> trust = new ArrayList<>();
    while (properties.get("trust." + trust.size()) instanceof String file) {
      trust.add(Path.of(file));
    }
    return properties.get("group") instanceof String group
        ? Optional.of(new UpdateSettings(new GroupTopics(group), trust))
        : Optional.empty();
  }

  /**
   * Returns the manifest, if a trusted key signed it for this group. The keys are read anew each
   * time, so that removing one takes effect at once.
   *
   * @throws RefusedException if not
   */
  Manifest verify(SignedManifest signed) {
    Manifest manifest =
        signed.verify(trust.stream().flatMap(it -> ReleaseKeys.trusted(it).stream()).toList());
    if (!manifest.group().equals(topics.group())) {
      throw new RefusedException(
          "it is for the group %s, and this gateway is in %s"
              .formatted(Words.quote(manifest.group()), Words.quote(topics.group())));
    }
    return manifest;
  }
}
