package second;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;

/** A snapshot in memory. */
final class Saved extends ByteArrayOutputStream {
    InputStream in() {
        return new ByteArrayInputStream(toByteArray());
    }
}
