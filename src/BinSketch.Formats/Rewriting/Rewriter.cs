global using JoinedFile = (
    BinSketch.Formats.Rewriting.Rewriter Rewriter,
    System.Collections.Generic.IEnumerable<BinSketch.Formats.Readers.RecordPlace> Dropped
);
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Rewriting;

/// <summary>Decides which bytes to remove or change when records are dropped from one kind of file.</summary>
internal interface ICutter
{
    /// <summary>Tells the splicer what to leave out or change. The records come in rising order.</summary>
    void Cut(TextFile file, IReadOnlyList<RecordPlace> dropped, Splicer splicer, CancellationToken cancellation);
}

/// <summary>Writes a file again without some of its records, alone or joined with others of its kind.</summary>
internal abstract class Rewriter(FileFormat format)
{
    private bool _isEditable;

    /// <summary>A blank file has no format of its own, so it can be joined with any other.</summary>
    public virtual bool IsBlank => false;

    public FileFormat OutputFormat => format;

    /// <summary>Its fills are written too. Null if the format's cells cannot be changed.</summary>
    public Filler? Filler { get; init; }

    /// <summary>
    /// New texts that every way of writing puts in. They exclude fills, and need <see cref="RequireEditableText"/>.
    /// </summary>
    public TextEdits? Edits
    {
        get;
        set => field = _isEditable ? value : throw new InvalidOperationException("The text has not been checked.");
    }

    protected string FormatName => EnumNames.NameOf(format);

    /// <summary>Whether files that are not blank can be written as one, each as it is.</summary>
    public static bool AreJoinable(IReadOnlyList<Rewriter> parts) =>
        parts.Skip(1).All(next => parts[0].MismatchWith(next) is null);

    /// <summary>Throws a <see cref="BinSketchException"/> unless the files can be written as one.</summary>
    public static void RequireJoinable(IReadOnlyList<(string Name, Rewriter Rewriter)> parts)
    {
        var filled = parts.Where(part => !part.Rewriter.IsBlank).ToList();
        foreach (var (name, next) in filled.Skip(1))
        {
            var (firstName, first) = filled[0];
            if (first.MismatchWith(next) is { } mismatch)
            {
                throw BinSketchException.Invalid(
                    $"'{firstName}' and '{name}' cannot be written as one file: {mismatch}. "
                        + $"Use {Option("outputDir")} to write each on its own."
                );
            }
        }
    }

    /// <summary>
    /// Writes files that passed <see cref="RequireJoinable"/> as one, in order, as <see cref="Write"/> does.
    /// </summary>
    public static void WriteJoined(Stream target, IReadOnlyList<JoinedFile> parts, CancellationToken cancellation)
    {
        var filled = parts.Where(part => !part.Rewriter.IsBlank).ToList();
        if (filled.Count > 1)
        {
            filled[0].Rewriter.Join(target, filled, cancellation);
        }
        else if (parts.Count > 0)
        {
            var (only, dropped) = filled.FirstOrDefault(parts[0]);
            only.Write(target, dropped, cancellation);
        }
    }

    /// <summary>
    /// Throws a <see cref="BinSketchException"/> unless each record's text is one field that can be replaced.
    /// </summary>
    public void RequireEditableText(CancellationToken cancellation)
    {
        if (!IsBlank)
        {
            CheckText(cancellation);
        }

        _isEditable = true;
    }

    /// <summary>
    /// Writes without compression. The target need not be seekable, and stays open.
    /// </summary>
    public abstract void Write(Stream target, IEnumerable<RecordPlace> dropped, CancellationToken cancellation);

    /// <inheritdoc cref="RequireEditableText"/>
    protected virtual void CheckText(CancellationToken cancellation) =>
        throw TextEdits.Refusal(
            $"this file in the format {FormatName} has no field that can be replaced. Convert it to JSON Lines with an "
                + $"object for each record, to CSV or to Parquet."
        );

    /// <summary>Why a file of the same format cannot follow this one; null if it can.</summary>
    protected abstract string? Mismatch(Rewriter next);

    /// <summary>Writes several parts, of which this is the first.</summary>
    protected abstract void Join(Stream target, IReadOnlyList<JoinedFile> parts, CancellationToken cancellation);

    private string? MismatchWith(Rewriter next) =>
        FormatName == next.FormatName ? Mismatch(next) : $"their formats are {FormatName} and {next.FormatName}";
}
