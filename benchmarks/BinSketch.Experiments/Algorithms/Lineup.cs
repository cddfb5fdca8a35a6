namespace BinSketch.Experiments.Algorithms;

/// <summary>The algorithms of a run.</summary>
internal static class Lineup
{
    /// <summary>The paper's, with the calibrated estimate and b-bit MinHash.</summary>
    public static IReadOnlyList<Algorithm> Main { get; } =
    [
        new FixedBinSketch("BinSketch", EstimatorKind.Paper),
        new FixedBinSketch("BinSketchCalibrated", EstimatorKind.Calibrated),
        new Bcs("BCS", corrected: false),
        new MinHash(),
        new Doph(),
        new OddSketch(),
        new SimHash(),
        new Cbe(),
        new AsymmetricMinHash(),
        new AsymmetricDoph(),
        new BBitMinHash(),
    ];

    /// <summary>Reported apart: the service's default widths, and BCS at its best.</summary>
    public static IReadOnlyList<Algorithm> Variants { get; } =
    [
        new AdaptiveBinSketch("BinSketchAdaptive", EstimatorKind.Calibrated),
        new AdaptiveBinSketch("BinSketchBound", EstimatorKind.Bound),
        new Bcs("BCSCorrected", corrected: true),
    ];
}
