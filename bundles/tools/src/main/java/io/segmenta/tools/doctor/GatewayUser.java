package io.segmenta.tools.doctor;

import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The user that the gateway runs as. Under sudo the doctor can open everything, so it checks this
 * user's permissions instead of its own.
 */
record GatewayUser(String name, Set<String> groups, boolean runsTheDoctor) {
  /** Returns the owner of the data folder or, without that folder, whoever runs the doctor. */
  static GatewayUser of(Path home, Machine machine) {
    String own = machine.property("user.name");
    String name = attributes(home.resolve("data")).map(it -> it.owner().getName()).orElse(own);
    return new GatewayUser(name, groupsOf(name, machine), name.equals(own));
  }

  boolean mayWrite(Path file) {
    if (runsTheDoctor) {
      return Files.isWritable(file);
    }
    return name.equals("root") || attributes(file).map(this::mayWrite).orElse(true);
  }

  private boolean mayWrite(PosixFileAttributes file) {
    if (file.owner().getName().equals(name)) {
      return file.permissions().contains(OWNER_WRITE);
    }
    return file.permissions()
        .contains(groups.contains(file.group().getName()) ? GROUP_WRITE : OTHERS_WRITE);
  }

  private static Set<String> groupsOf(String user, Machine machine) {
    List<String> primary =
        table(machine, "/etc/passwd").stream()
            .filter(account -> account[0].equals(user))
            .map(account -> account[3])
            .toList();
    Set<String> groups = new HashSet<>();
    for (String[] group : table(machine, "/etc/group")) {
      if (primary.contains(group[2]) || List.of(group[3].split(",", -1)).contains(user)) {
        groups.add(group[0]);
      }
    }
    return groups;
  }

  private static List<String[]> table(Machine machine, String path) {
    return machine
        .text(path)
        .orElse("")
        .lines()
        .map(line -> line.split(":", -1))
        .filter(columns -> columns.length >= 4)
        .toList();
  }

  private static Optional<PosixFileAttributes> attributes(Path file) {
    try {
      return Optional.of(Files.readAttributes(file, PosixFileAttributes.class));
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }
}
