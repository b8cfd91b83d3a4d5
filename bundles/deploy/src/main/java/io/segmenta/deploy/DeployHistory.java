package io.segmenta.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.deploy.TrackRecord.Standing;
import io.segmenta.support.files.AtomicFiles;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The file that tells the next run which jars each place had, and how they did. */
final class DeployHistory {
  private static final Logger LOG = LoggerFactory.getLogger(DeployHistory.class);

  /** One candidate of the last run. */
  record Entry(String id, TrackRecord record) {}

  private final Path file;
  private final Map<String, List<Entry>> lastRun = new HashMap<>();
  private Properties wanted = new Properties();
  private Properties written = new Properties();
  private boolean closed;
  private boolean warned;

  /** Reads the file. What it leaves on trial was there when the last run died. */
  DeployHistory(Path file) {
    this.file = file;
    try {
      written.load(new StringReader(Files.readString(file)));
      written.stringPropertyNames().stream().sorted().forEach(this::read);
    } catch (NoSuchFileException e) {
      LOG.debug("There is no {} yet", file);
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      LOG.warn("{} cannot be read, so all jars count as new: {}", file, Words.cause(e));
      lastRun.clear();
    }
  }

  /** Counts a death against those on trial that were trusted least. Call it once. */
  void countDeath() {
    List<TrackRecord> suspects =
        lastRun.values().stream()
            .flatMap(List::stream)
            .map(Entry::record)
            .filter(record -> record.onTrial)
            .sorted(Comparator.comparing(record -> record.standing))
            .toList();
    for (TrackRecord record : suspects) {
      record.deaths += record.standing == suspects.get(0).standing ? 1 : 0;
      record.onTrial = false;
    }
  }

  /** Returns what a place had in the last run, the newest first. */
  List<Entry> of(String place) {
    return lastRun.getOrDefault(place, List.of());
  }

  /** Writes down each place's candidates, the newest first. */
  synchronized void write(List<List<Candidate>> places) {
    wanted = new Properties();
    for (List<Candidate> candidates : places) {
      for (int rank = 0; rank < candidates.size(); rank++) {
        Candidate candidate = candidates.get(rank);
        TrackRecord record = candidate.record;
        if (!candidate.jars.isEmpty()) {
          wanted.put(
              rank + " " + candidate.place,
              "%s %s %d %s"
                  .formatted(
                      record.onTrial,
                      record.standing,
                      record.deaths,
                      Candidate.idOf(candidate.jars)));
        }
      }
    }
    if (!closed) {
      store();
    }
  }

  /** Notes that this run ends. If it does so on purpose, nothing is suspected. */
  synchronized void close(boolean onPurpose) {
    if (!closed && onPurpose) {
      wanted = (Properties) wanted.clone();
      wanted.replaceAll((key, value) -> value.toString().replaceFirst("^true", "false"));
      store();
    }
    closed = true;
  }

  private void read(String key) {
    String[] words = written.getProperty(key).split(" ", 4);
    TrackRecord record = new TrackRecord();
    record.onTrial = Boolean.parseBoolean(words[0]);
    record.standing = Standing.valueOf(words[1]);
    record.deaths = Integer.parseInt(words[2]);
    lastRun
        .computeIfAbsent(key.split(" ", 2)[1], place -> new ArrayList<>())
        .add(new Entry(words[3], record));
  }

  private void store() {
    if (wanted.equals(written)) {
      return;
    }
    try {
      StringWriter text = new StringWriter();
      wanted.store(text, "RANK PLACE = ON-TRIAL STANDING DEATHS JARS");
      AtomicFiles.write(file, text.toString().getBytes(UTF_8));
      written = wanted;
      warned = false;
    } catch (IOException e) {
      if (!warned) {
        LOG.warn("{} cannot be written, so deaths go uncounted: {}", file, Words.cause(e));
      }
      warned = true;
    }
  }
}
