package s3ca.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import s3ca.model.CostModel;
import s3ca.options.PlannerKind;
import s3ca.report.ChartRenderer;

class PlotTest {
    private static final Plot PLOT =
            Plot.of("g, kappa 10", ResultColumn.BUDGET, ResultColumn.RATE, List.of(row(1, 2), row(2, 2), row(2, 4)));

    @Test
    void errorBarsComeFromRepetitionsWhereThereAreSeveral() {
        assertThat(PLOT.lines())
                .containsExactly(new Plot.Line("s3ca", List.of(new Plot.Point(1, 2, 0.5), new Plot.Point(2, 3, 1))));
    }

    @Test
    void aPlotIsDrawnWithoutABrowser() throws IOException {
        byte[] svg;
        try (ChartRenderer renderer = new ChartRenderer("experiment.js")) {
            svg = renderer.svg(PLOT);
        }
        assertThat(new String(svg, UTF_8))
                .contains(">budget</text>", ">rate</text>", ">s3ca</text>", ">g, kappa 10</text>");
        BufferedImage png = ImageIO.read(new ByteArrayInputStream(ChartRenderer.png(svg)));
        int left = png.getWidth() / 2;
        assertThat(png.getRGB(0, 0, left, png.getHeight(), null, 0, left))
                .as("the line's blue, away from the legend")
                .contains(0xFF0072B2);
    }

    private static ResultRow row(double budget, double rate) {
        return new ResultRow(
                new Cell("g", budget, new Cell.Pricing(null, null, null, null), CostModel.RESERVED, 1, Map.of()),
                PlannerKind.S3CA,
                false,
                Map.of(ResultColumn.RATE, rate, ResultColumn.RATE_STDERR, 0.5),
                null);
    }
}
