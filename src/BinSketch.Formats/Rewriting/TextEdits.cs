using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>New texts for some records of a file. Each is asked for as its record is written.</summary>
/// <param name="Records">In the order of the file. They may be enumerated more than once.</param>
/// <param name="NewText">
/// Gives a record's new text, from the text that it has. It is called once for each, in the order of the file.
/// </param>
internal sealed record TextEdits(IEnumerable<RecordPlace> Records, Func<RecordPlace, string, string> NewText)
{
    /// <summary>The name or dotted path of the field that holds the text. Throws unless there is just one.</summary>
    public static string FieldOf(IRecordReader reader) =>
        reader.TextColumns switch
        {
            [var only] => only,
            [] => throw Refusal($"the records are sets or categories. Name a text in {Option("textColumn")}."),
            var several => throw Refusal(
                $"they are made of several columns: {Messages.List(several)}. Name one in {Option("textColumn")}."
            ),
        };

    public static BinSketchException Refusal(Wording reason) =>
        BinSketchException.Invalid($"The texts cannot be changed, because {reason}");

    public static BinSketchException NoSingleText(string field) =>
        Refusal(
            $"'{Excerpt.Of(field)}' is not one plain string: it may be a chat, a list, a number or a category. Name "
                + $"a field that holds one string in {Option("textColumn")}."
        );

    /// <summary>Finds the records among all that a file holds, and reads no further than the last.</summary>
    /// <param name="all">In the order of the file.</param>
    /// <param name="isAt">Whether one of them is a record.</param>
    public IEnumerable<(RecordPlace Place, T Found)> FindIn<T>(IEnumerable<T> all, Func<T, RecordPlace, bool> isAt)
    {
        using var rest = all.GetEnumerator();
        foreach (var place in Records)
        {
            do
            {
                if (!rest.MoveNext())
                {
                    throw BinSketchException.Invalid("The file changed while it was read. Try again.");
                }
            } while (!isAt(rest.Current, place));
            yield return (place, rest.Current);
        }
    }
}

/// <summary>Replaces the texts of records in one kind of text file.</summary>
internal interface ITextEditor
{
    /// <inheritdoc cref="Rewriter.RequireEditableText"/>
    void RequireEditableText(CancellationToken cancellation);

    /// <summary>The changes that make the edits, in the order of their offsets.</summary>
    IEnumerable<Replacement> Replacements(TextEdits edits, CancellationToken cancellation);
}
