namespace BinSketch.Formats.Readers;

/// <summary>
/// Parts of notes and errors. A parameter is named as 'name' or name=value, which the tool turns into its options, and
/// the page into buttons.
/// </summary>
internal static class Messages
{
    public const string OnSmiles =
        "SMILES, and molecules are compared by their fingerprints. Make those first, as with Open Babel's "
        + "obabel in.smi -O out.fps -xfECFP4, or with RDKit's GetFingerprint(molecule).ToBitString() as a column "
        + "of a CSV file.";

    /// <summary>A parameter with a column as its value, in quotes if a shell would need them.</summary>
    public static string Setting(string parameter, string column) =>
        column.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-')
            ? $"{parameter}={Excerpt.Of(column)}"
            : $"{parameter}=\"{Excerpt.Of(column)}\"";

    public static string List(IEnumerable<string> names) => Excerpt.Of(string.Join(", ", names.Take(100)), 400);

    public static BinSketchException Ambiguous(params string[] choices) =>
        BinSketchException.Invalid($"The file can be read in more than one way. Set {string.Join("; or ", choices)}.");
}
