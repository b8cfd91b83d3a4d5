package io.segmenta.api.driver;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The service of a driver bundle, for one family of chips.
 *
 * <p>A driver only encodes: it has no thread, timer or font. One that throws anything unchecked, or
 * does not return, is set aside, and the next lower version of its bundle takes over.
 */
@ConsumerType
public interface Driver {
  /** Returns the chips that this driver knows. */
  List<ChipModel> models();

  /**
   * Returns the encoder for one display. This must not touch a bus: it also serves to check a file.
   *
   * @param model one of {@link #models()}
   * @param options what the user wrote, holding only names that the model declares
   * @throws OptionException if an option has a value that the chip lacks
   */
  Chip configure(ChipModel model, Options options);
}
