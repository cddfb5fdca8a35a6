using System.Globalization;

namespace BinSketch.Formats.Profiling;

internal enum PresetKind
{
    Names,
    Texts,
    LongTexts,
    Baskets,
    Categories,
}

/// <summary>A way to compare records by Jaccard similarity.</summary>
/// <param name="Subject">What it suits, for messages.</param>
/// <param name="Code">The code of the note that proposes it.</param>
/// <param name="Threshold">The lowest score of a duplicate.</param>
/// <param name="Text">How the compared cells are cut; null if they are no text.</param>
internal sealed record Preset(string Subject, NoticeCode Code, double Threshold, TextOptions? Text = null)
{
    public static readonly IReadOnlyDictionary<PresetKind, Preset> All = new Dictionary<PresetKind, Preset>
    {
        [PresetKind.Names] = new(
            "names or addresses",
            NoticeCode.CompareNames,
            0.55,
            new TextOptions(TextUnit.Char, 3) { FoldAccents = true }
        ),
        [PresetKind.Texts] = new("short texts", NoticeCode.CompareTexts, 0.8, new TextOptions()),
        [PresetKind.LongTexts] = new("long texts", NoticeCode.CompareLongTexts, 0.8, new TextOptions(Shingle: 5)),
        [PresetKind.Baskets] = new("baskets", NoticeCode.CompareBaskets, 0.8),
        [PresetKind.Categories] = new("rows of categories", NoticeCode.CompareCategories, 0.8),
    };

    public static Preset Of(PresetKind kind) =>
        All.GetValueOrDefault(kind) ?? throw BinSketchException.Invalid("There is no such way to compare.");

    /// <summary>The options that give its threshold and its way to cut text.</summary>
    public IEnumerable<Remedy> Options()
    {
        if (Text is { Unit: TextUnit.Char })
        {
            yield return new("unit", "char");
        }

        if (Text is { Shingle: > 1 })
        {
            yield return new("shingle", Text.Shingle.ToString(CultureInfo.InvariantCulture));
        }

        if (Text is { FoldAccents: true })
        {
            yield return new("foldAccents", "true");
        }

        yield return new("threshold", Threshold.ToString(CultureInfo.InvariantCulture));
    }
}
