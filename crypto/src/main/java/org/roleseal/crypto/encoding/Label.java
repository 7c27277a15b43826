package org.roleseal.crypto.encoding;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.roleseal.crypto.Bytes;

/** One label for each use of a hash, a key derivation or a signature. */
public enum Label {
  ORGANISATION_ID("organisation-id"),
  DEVICE_ID("device-id"),
  CAPSULE_ID("capsule-id"),
  FILE_ID("file-id"),
  AGREEMENT_FINGERPRINT("agreement-fingerprint"),
  CAPSULE_PROOF("capsule-proof"),
  DEVICE_PROOF("device-proof"),
  TRANSFER_NAME("transfer-name"),
  UPLOAD_JOURNAL_KEY("upload-journal-key"),
  CONTENT_MARK("content-mark"),
  CONTENT_HASH_KEY("content-hash-key"),
  MARK_KEY("mark-key"),
  WRAPPING_KEY("wrapping-key"),
  HYBRID_WRAPPING_KEY("hybrid-wrapping-key"),
  HEAD("head"),
  KEM_KEY("kem-key"),
  KEM_KEY_HASH("kem-key-hash"),
  ROLE_SEED("role-seed"),
  EDGE_TOKEN("edge-token"),
  RELEASE_SEED("release-seed"),
  ROLE_SHARE("role-share"),
  RELEASE_SHARE("release-share"),
  RELEASED_SHARE("released-share"),
  ISSUED_SEED("issued-seed"),
  ISSUED_MARK_KEY("issued-mark-key"),
  ISSUED_RELEASE_KEY("issued-release-key"),
  DEVICE_KEM_KEY("device-kem-key"),
  SPACE_ENTRY("space-entry"),
  SPACE_VERSION("space-version"),
  AUTHORSHIP("authorship"),
  ENTRY_TAG("entry-tag"),
  ENTRY_BOX_KEY("entry-box-key"),
  ENTRY_BOX_HASH("entry-box-hash"),
  NAME_KEY_HASH("name-key-hash"),
  ISSUED_NAME_KEY("issued-name-key"),
  SPACE_INDEX_KEY("space-index-key"),
  DRIVE_QUEUE_KEY("drive-queue-key"),
  NAMING_KEY("naming-key"),
  PASSPHRASE_KEY("passphrase-key"),
  STANZA("stanza"),
  ENROLMENT("enrolment"),
  DEVICE_APPROVAL("device-approval"),
  DEVICE_REQUEST("device-request"),
  BOARD("board"),
  CURRENCY("currency"),
  GENERATION_KEY("generation-key"),
  DEVICE_CERTIFICATE("device-certificate"),
  GATEWAY_CERTIFICATE("gateway-certificate"),
  INTRODUCTION("introduction"),
  AGREEMENT_MESSAGE("agreement-message"),
  LONG_TERM_SECRET("long-term-secret"),
  PARTNER_REQUEST("partner-request"),
  PARTNER_REQUEST_CONTENT("partner-request-content"),
  ZONE_REQUEST("zone-request"),
  ZONE_BODY("zone-body"),
  ZONE_ANSWER("zone-answer"),
  HAND_OVER("hand-over"),
  RESTORATION("restoration"),
  BACKUP_ROW("backup-row"),
  REVOCATIONS("revocations"),
  SAFEGUARDS("safeguards"),
  ERASURE_PREVIEW("erasure-preview"),
  ERASURE_WARRANT("erasure-warrant"),
  ERASED_ENTRIES("erased-entries"),
  ERASURE_RECEIPT("erasure-receipt"),
  AUDIT_RECORD("audit-record"),
  AUDIT_NAMES("audit-names"),
  AUDIT_DIGEST("audit-digest"),
  AUDIT_FINGERPRINT("audit-fingerprint"),
  AUDIT_ARCHIVE("audit-archive"),
  ARCHIVE_PART("archive-part"),
  AUDIT_CHAIN("audit-chain"),
  CHECKPOINT("checkpoint"),
  GATEWAY_CHECKPOINT("gateway-checkpoint"),
  ADDRESS_KEY("address-key"),
  SEALED_SECRET("sealed-secret"),
  LOCKED_KEY("locked-key"),
  CACHED_KEY("cached-key"),
  CACHED_POWER("cached-power");

  public static final int HASH_LENGTH = 32;

  private final String text;

  Label(String text) {
    this.text = text;
  }

  /** The label and the fields, each behind its length. */
  public Bytes over(Bytes... fields) {
    Encoder out = new Encoder().text("roleseal/v1/" + text);
    for (Bytes field : fields) {
      out.bytes(field);
    }
    return out.finish();
  }

  public Bytes hash(Bytes... fields) {
    return digest("SHA-256", fields);
  }

  /** A hash that is long enough to reduce to a scalar without bias. */
  public Bytes wideHash(Bytes... fields) {
    return digest("SHA-512", fields);
  }

  /** What is labelled, in words for an error. */
  public String subject() {
    return text.replace('-', ' ');
  }

  /** Hashes what {@link #over} gives without joining it, as a field can be a whole stanza. */
  private Bytes digest(String algorithm, Bytes... fields) {
    try {
      MessageDigest digest = MessageDigest.getInstance(algorithm);
      digest.update(over().toArray());
      for (Bytes field : fields) {
        digest.update(new Encoder().number(field.length()).finish().toArray());
        digest.update(field.buffer());
      }
      return Bytes.of(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has " + algorithm, e);
    }
  }
}
