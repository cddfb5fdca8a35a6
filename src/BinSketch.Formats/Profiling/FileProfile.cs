using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Profiling;

/// <summary>What a column is for in a search for duplicates.</summary>
internal enum ColumnUse
{
    Id,
    Compare,
    Keep,

    /// <summary>Only records with equal values there are compared.</summary>
    Equal,
}

/// <param name="Name">Its name.</param>
/// <param name="Role">What it is for.</param>
/// <param name="Detected">What an import reads it as.</param>
internal sealed record ProfiledColumn(string Name, ColumnUse Role, ColumnRole Detected);

/// <summary>What a file's columns are, and how to compare its records. A person may change either.</summary>
/// <param name="Stated">The options with which the file was profiled.</param>
/// <param name="Preset">How to compare the records.</param>
/// <param name="Columns">The first columns.</param>
/// <param name="Rows">The records that were judged.</param>
internal sealed record FileProfile(
    ImportOptions Stated,
    PresetKind Preset,
    IReadOnlyList<ProfiledColumn> Columns,
    IReadOnlyList<FileRow> Rows
)
{
    /// <summary>Why an import refuses the file, if the profile does not settle that.</summary>
    public Notice? Doubt { get; init; }

    /// <summary>The preset that was guessed, which a copy with another preset keeps.</summary>
    private PresetKind Guessed { get; } = Preset;

    public static bool IsContent(ColumnRole role) => role is ColumnRole.Text or ColumnRole.Items or ColumnRole.Bits;

    public string[] NamesOf(ColumnUse use) => NamesWhere(column => column.Role == use);

    /// <summary>Throws the <see cref="Doubt"/>, for a caller that cannot show the columns to a person.</summary>
    public FileProfile Settled() => Doubt is null ? this : throw new BinSketchException(ErrorKind.Invalid, Doubt);

    /// <summary>The same profile, in which these columns must be equal and are not compared.</summary>
    public FileProfile WithEqual(IReadOnlyList<string> names) =>
        WithRoles(column => names.Any(name => ColumnName.Same(name, column.Name)) ? ColumnUse.Equal : column.Role);

    /// <summary>Whether the file has all the columns that another one compares. An empty file lacks none.</summary>
    public bool HasColumnsOf(FileProfile other) =>
        Rows is [] || other.NamesOf(ColumnUse.Compare).All(name => Columns.Any(column => column.Name == name));

    /// <summary>The same profile with the preset of another file, and with its columns if this file has them.</summary>
    public FileProfile Like(FileProfile other)
    {
        var wanted = other.NamesOf(ColumnUse.Compare);
        var hasThem = wanted.Length > 0 && HasColumnsOf(other);
        var chosen = hasThem
            ? WithRoles(column => wanted.Contains(column.Name) ? ColumnUse.Compare : ColumnUse.Keep)
            : this;
        return chosen.WithEqual(other.NamesOf(ColumnUse.Equal)) with { Preset = other.Preset };
    }

    /// <summary>The options that read the compared columns as the preset needs them.</summary>
    public ImportOptions Reading()
    {
        var compared = NamesOf(ColumnUse.Compare);
        var hasContent =
            compared.Length > 0 ? Preset == Guessed : Rows.Any(row => row.Text is not null || row.Items is not null);
        if (Rows is [] || (hasContent && compared.SequenceEqual(NamesWhere(column => IsContent(column.Detected)))))
        {
            return Stated;
        }

        if (compared is [])
        {
            throw BinSketchException.Invalid("No column is compared. Choose at least one.");
        }

        var others = NamesWhere(column =>
            column is { Role: not ColumnUse.Compare, Detected: not (ColumnRole.Id or ColumnRole.Ignored) }
        );
        return Preset switch
        {
            PresetKind.Categories => Stated with { Categories = true, MetadataColumns = others },
            PresetKind.Baskets when compared is [var lists] => Stated with { ItemsColumn = lists },
            PresetKind.Baskets => Stated with { Format = FileFormat.Bits, MetadataColumns = others },
            _ => Stated with { TextColumns = compared },
        };
    }

    /// <summary>Says what the records look like. Its remedies are the options to add to the stated ones.</summary>
    public Notice ToNotice()
    {
        var preset = Profiling.Preset.All[Preset];
        var reading = NamesOf(ColumnUse.Compare) is [] ? Stated : Reading();
        var added = ImportFields.WriteUrl(reading).Except(ImportFields.WriteUrl(Stated));
        var options = added.Select(option => new Remedy(option.Name, option.Text)).Concat(preset.Options());
        var mentions = Wording.Join(" ", options.Select(option => (Wording)$"{new Mention(option)}"));
        return Notice.Of(preset.Code, $"The records look like {preset.Subject}, to be compared with {mentions}.");
    }

    private FileProfile WithRoles(Func<ProfiledColumn, ColumnUse> roleOf) =>
        this with
        {
            Columns = [.. Columns.Select(column => column with { Role = roleOf(column) })],
        };

    private string[] NamesWhere(Func<ProfiledColumn, bool> holds) =>
        [.. Columns.Where(holds).Select(column => column.Name)];
}
