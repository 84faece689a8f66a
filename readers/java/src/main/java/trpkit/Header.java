package trpkit;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import trpkit.TrpException.Code;

/** The frame and the header of a file, checked in the order that decides the error. */
final class Header {
  /** The most bytes of a key or a name. */
  static final int MOST_KEY_BYTES = 65_535;

  private static final int[] MAGIC = {0x89, 'T', 'R', 'P'};
  private static final int BEFORE_PAGES = 10;
  private static final int CHECKSUM_BYTES = 4;
  private static final int PAGE_BYTES = 4096;

  /** The sections that this reader uses, in the order of their ids. */
  enum Part {
    KEY_BOOK("key book"),
    VALUE_BOOK("value book"),
    WEIGHTS("weights section"),
    KEYS("keys section"),
    VALUES("values section");

    private final String title;

    Part(String title) {
      this.title = title;
    }
  }

  final int keys;
  final int longestKey;
  final int depth;
  final long unpackedSize;
  final KeyCodec keyCodec;
  private final Section[] sections = new Section[Part.values().length];

  Header(ByteBuffer file, boolean checksum) {
    Cursor in = new Cursor(body(file, checksum), 0);
    keys = in.count();
    longestKey = in.varint("the longest key", 0, MOST_KEY_BYTES);
    depth = in.varint("the depth", 0, 1000);
    unpackedSize = in.varint();
    if (unpackedSize >= 1L << 53) {
      throw in.corrupt("the unpacked size is out of range");
    }
    long codec = in.varint();
    readSections(in);
    section(Part.VALUES);
    if (codec >= KeyCodec.values().length) {
      throw new TrpException(Code.UNSUPPORTED, "key codec " + codec + " is not known");
    }
    keyCodec = KeyCodec.values()[(int) codec];
  }

  boolean has(Part part) {
    return sections[part.ordinal()] != null;
  }

  Section section(Part part) {
    if (!has(part)) {
      throw TrpException.corrupt("the " + part.title + " is missing");
    }
    return sections[part.ordinal()];
  }

  private static Section body(ByteBuffer buffer, boolean checksum) {
    Section file = new Section("file", buffer, buffer.position(), buffer.remaining());
    if (!startsWithMagic(file)) {
      throw new TrpException(Code.NOT_TRP, "this is not a .trp file");
    }
    int rest = file.length - BEFORE_PAGES - CHECKSUM_BYTES;
    if (rest < 0) {
      throw TrpException.corrupt("the file is cut short");
    }
    if (file.u8(4) != 1 || file.u8(5) != 0) {
      throw new TrpException(
          Code.UNSUPPORTED,
          "the file has version " + file.u8(4) + " and feature flags " + file.u8(5));
    }
    if (file.u32(6) != file.length) {
      throw TrpException.corrupt(
          "the file has " + file.length + " bytes, not " + Integer.toUnsignedLong(file.u32(6)));
    }
    int checked = file.length - CHECKSUM_BYTES;
    if (checksum && crc32(buffer.slice(buffer.position(), checked)) != file.u32(checked)) {
      throw new TrpException(Code.CHECKSUM, "the file does not match its checksum");
    }
    int pages = rest <= PAGE_BYTES ? 0 : (rest - 1) / (PAGE_BYTES + CHECKSUM_BYTES) + 1;
    return file.slice("body", BEFORE_PAGES + pages * CHECKSUM_BYTES, rest - pages * CHECKSUM_BYTES);
  }

  private static boolean startsWithMagic(Section file) {
    for (int at = 0; at < Math.min(MAGIC.length, file.length); at++) {
      if (file.u8(at) != MAGIC[at]) {
        return false;
      }
    }
    return file.length > 0;
  }

  private static int crc32(ByteBuffer bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private void readSections(Cursor in) {
    long[] ids = new long[in.varint("the section count", 0, 64)];
    int[] lengths = new int[ids.length];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = in.varint();
      if (ids[i] <= (i == 0 ? 0 : ids[i - 1])) {
        throw in.corrupt("section ids do not ascend");
      }
      lengths[i] = in.count();
    }
    for (int i = 0; i < ids.length; i++) {
      int start = in.take(lengths[i]);
      if (ids[i] <= sections.length) {
        Part part = Part.values()[(int) ids[i] - 1];
        sections[part.ordinal()] = in.section.slice(part.title, start, lengths[i]);
      }
    }
    if (in.at != in.section.length) {
      throw in.corrupt("the sections do not fill the body");
    }
  }
}
