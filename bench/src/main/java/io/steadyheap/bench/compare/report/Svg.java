package io.steadyheap.bench.compare.report;

import java.util.Locale;

/** Writes a drawing. It does without AWT, which fails on the servers without fonts that benchmarks tend to run on. */
final class Svg {
    private final StringBuilder body = new StringBuilder();

    void segment(double x1, double y1, double x2, double y2, String style) {
        add("<path d='M%.1f %.1fL%.1f %.1f' %s/>", x1, y1, x2, y2, style);
    }

    void box(double left, double top, double right, double bottom, String style) {
        add("<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' %s/>", left, top, right - left, bottom - top, style);
    }

    void circle(double x, double y, double radius, String style) {
        add("<circle cx='%.1f' cy='%.1f' r='%.1f' %s/>", x, y, radius, style);
    }

    void text(double x, double y, String style, String text) {
        add("<text x='%.1f' y='%.1f' %s>%s</text>", x, y, style, text.replace("&", "&amp;").replace("<", "&lt;"));
    }

    private void add(String format, Object... values) {
        body.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    String document(int width, int height) {
        return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 " + width + " " + height + "' width='" + width
                + "' height='" + height + "' font-family='sans-serif' font-size='12'>\n"
                + "<rect width='100%' height='100%' fill='white'/>\n" + body + "</svg>\n";
    }
}
