using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Kinds;

/// <summary>Chooses among the formats.</summary>
internal static class FileKinds
{
    /// <summary>
    /// In the order in which they are tried. Tables, baskets and lines have no syntax, and take what is left.
    /// </summary>
    private static readonly FileKind[] All =
    [
        new ParquetKind(),
        new ArrowKind(),
        new WorkbookKind(FileFormat.Xlsx),
        new WorkbookKind(FileFormat.Xls),
        new WetKind(),
        new DumpKind(),
        new MatrixMarketKind(),
        new ArffKind(),
        new FpsKind(),
        new RisKind(),
        new NbibKind(),
        new WosKind(),
        new BibtexKind(),
        new VcardKind(),
        new JsonKind(FileFormat.Jsonl),
        new JsonKind(FileFormat.Json),
        new DocwordKind(),
        new LibsvmKind(),
        new TableKind(FileFormat.Csv),
        new TableKind(FileFormat.Bits),
        new TableKind(FileFormat.Long),
        new BasketsKind(),
        new LinesKind(),
    ];

    /// <summary>
    /// Throws a <see cref="BinSketchException"/> if the file is ambiguous, or does not fit the options.
    /// </summary>
    public static Reading Open(Probe probe)
    {
        var stated = probe.Options.Format is { } format ? Of(format) : null;
        var signed = Array.Find(All, kind => kind.HasSignature(probe));
        if (signed is null && stated is not DumpKind && probe.IsBlank())
        {
            return Reading.OfText(probe.Text, stated?.Format ?? FileFormat.Lines, new BlankReader());
        }

        var chosen = stated is null ? signed ?? Recognise(probe) : Reconcile(stated, signed, probe);
        CheckOptions(probe.Options, chosen);
        foreach (var name in chosen.FixedColumns is null ? [] : probe.Limits.KeptColumns)
        {
            ColumnName.RequireKept(name, chosen.FixedColumns!);
        }

        return chosen.Open(probe);
    }

    private static FileKind Of(FileFormat format) =>
        Array.Find(All, kind => kind.Format == format)
        ?? throw BinSketchException.Invalid(
            $"{(int)format} is no format. Choose one of {string.Join(", ", EnumNames.Of<FileFormat>())}."
        );

    private static FileKind Recognise(Probe probe)
    {
        if (Array.Find(All, kind => kind.Recognises(probe)) is { } recognised)
        {
            return recognised;
        }

        ForeignFormats.RefuseKnown(probe);
        if (
            Array.Find(All, kind => kind.Extensions.Contains(probe.Extension) && !probe.Table.HasNamedColumns) is
            { } named
        )
        {
            return named;
        }

        ForeignFormats.RefuseUnknown(probe);
        return Of(probe.PlainFormat);
    }

    private static FileKind Reconcile(FileKind stated, FileKind? signed, Probe probe)
    {
        if (signed is null)
        {
            return Array.Find(All, kind => kind.Meanings.Contains(stated.Format) && kind.Recognises(probe)) ?? stated;
        }

        var name = EnumNames.NameOf(signed.Format);
        return signed == stated || signed.Meanings.Contains(stated.Format)
            ? signed
            : throw BinSketchException.Invalid(
                $"The file is in the format {name}. Remove {Option("format")}, or set {Set("format", name)}."
            );
    }

    /// <summary>Refuses a parameter that would otherwise be ignored.</summary>
    private static void CheckOptions(ImportOptions options, FileKind kind)
    {
        if (options.Given(Applies.ToSomeFormats).Except(kind.Parameters).FirstOrDefault() is { } parameter)
        {
            var formats = All.Where(other => other.Parameters.Contains(parameter))
                .Select(other => EnumNames.NameOf(other.Format));
            throw BinSketchException.Invalid(
                $"{Option(parameter)} is for {string.Join(", ", formats)}, and the file "
                    + $"is read as {EnumNames.NameOf(kind.Format)}. Remove it, or set {Option("format")}."
            );
        }

        var contents = options
            .Given(Applies.ToSomeFormats)
            .Intersect(["textColumn", "itemsColumn", "categories"])
            .Select(name => (Wording)$"{Option(name)}")
            .ToList();
        if (options.Format is FileFormat.Bits or FileFormat.Long && options.ItemsColumn is null)
        {
            contents.Add($"{Option("format")} {EnumNames.NameOf(options.Format.Value)}");
        }

        if (contents is [var first, var second, ..])
        {
            throw BinSketchException.Invalid($"Both {first} and {second} are given. Give just one of them.");
        }
    }
}
