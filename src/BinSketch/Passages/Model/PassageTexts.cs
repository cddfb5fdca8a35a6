namespace BinSketch.Passages.Model;

/// <summary>The texts among which passages are looked for.</summary>
/// <param name="Documents">Those whose passages are wanted.</param>
internal sealed record PassageTexts(TextStore Documents)
{
    /// <summary>What the documents are compared with. If null, they are compared with each other.</summary>
    public TextStore? References { get; init; }

    /// <summary>Text that is part of no passage and of no share, such as an assignment.</summary>
    public TextStore? Ignored { get; init; }

    /// <summary>The texts that <see cref="SharedPassages.Other"/> is an ordinal of.</summary>
    public TextStore Others => References ?? Documents;
}
