using BinSketch.Features;
using BinSketch.Formats.Profiling;

namespace BinSketch.Files.Reviews;

/// <summary>Texts to be marked against the first of them.</summary>
internal sealed record ReviewDifferences(PresetKind Preset, IReadOnlyList<string> Texts)
{
    /// <summary>
    /// For each text after the first, the marks in it and those in the first, as pairs of start and end.
    /// </summary>
    public List<Marks> Find(CancellationToken cancellation)
    {
        var options = Formats.Profiling.Preset.Of(Preset).Text ?? new TextOptions();
        var first = new TextDifference(Texts is [var text, ..] ? text ?? "" : "", options);
        return [.. Texts.Skip(1).Select(MarksOf)];

        Marks MarksOf(string? other)
        {
            cancellation.ThrowIfCancellationRequested();
            var own = new TextDifference(other ?? "", options);
            return new(own.Lacking(first).ConvertAll(AsPair), first.Lacking(own).ConvertAll(AsPair));
        }

        static int[] AsPair(TextSpan span) => [span.Start, span.End];
    }

    internal sealed record Marks(List<int[]> Own, List<int[]> First);
}
