namespace BinSketch.Formats.Readers;

/// <summary>Parts of notes and errors.</summary>
internal static class Messages
{
    public const string OnSmiles =
        "SMILES, and molecules are compared by their fingerprints. Make those first, as with Open Babel's "
        + "obabel in.smi -O out.fps -xfECFP4, or with RDKit's GetFingerprint(molecule).ToBitString() as a column "
        + "of a CSV file.";

    public static string List(IEnumerable<string> names) => Excerpt.Of(string.Join(", ", names.Take(100)), 400);

    public static BinSketchException Ambiguous(params Wording[] choices) =>
        BinSketchException.Invalid(
            NoticeCode.AmbiguousFile,
            $"The file can be read in more than one way. Set {Wording.Join("; or ", choices)}."
        );
}
