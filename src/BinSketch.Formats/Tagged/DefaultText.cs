using System.IO.Hashing;
using System.Text;
using BinSketch.Features.Text;

namespace BinSketch.Formats.Tagged;

/// <summary>
/// Makes the text by which records are compared if no column is named. Beside ordinary words it has marks: made-up
/// words that each stand for a whole value, so that values count as equal or as different, and never as half alike.
/// </summary>
/// <param name="columns">Those that are reported as compared. The first says what a record is.</param>
/// <param name="description">What is compared, for a note.</param>
internal abstract class DefaultText(string[] columns, string description)
{
    private static readonly TextOptions Folded = new() { FoldAccents = true };

    public string[] Columns => columns;

    public string Description => description;

    /// <summary>Makes a record's text.</summary>
    /// <param name="cells">Its cells that are neither empty nor ignored, by their columns.</param>
    /// <param name="all">All its cells, also those of the other tags.</param>
    public abstract string Of(IReadOnlyDictionary<string, string> cells, KeyValuePair<string, string>[] all);

    /// <summary>The words of a text, in lower case and without accents.</summary>
    protected static List<string> WordsOf(string text) => TextCutter.ToList(text, Folded);

    /// <summary>A word that is equal only for equal values of the same kind.</summary>
    protected static string Mark(string kind, string value) =>
        $"{kind}{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{kind} {value}")) >> 16:x12}";

    /// <summary>A value without its letter case, accents, spacing and punctuation.</summary>
    protected static string Normalised(string value) => string.Concat(WordsOf(value));
}
