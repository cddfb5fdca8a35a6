using BinSketch.Wire.Fields;

namespace BinSketch.Wire.Requests;

/// <summary>Where a reading option has a meaning. The default is everywhere.</summary>
[Flags]
internal enum Applies
{
    /// <summary>To a file that is cut into records, and so not to a folder of texts.</summary>
    ToRecords = 1,

    /// <summary>To the formats that list it. The others refuse it.</summary>
    ToSomeFormats = 2,

    ToLayout = ToRecords | ToSomeFormats,

    /// <summary>To the roles of columns, which every format with columns has.</summary>
    ToColumns = ToLayout | 4,

    /// <summary>To what is stored, and so not to an inspection.</summary>
    ToStoring = 8,
}

/// <summary>How the tool's help shows a reading option.</summary>
/// <param name="ValueName">What stands for the value; null for a switch, which takes none.</param>
/// <param name="Help">One line of help.</param>
internal sealed record ToolFlag(string? ValueName, string Help);

/// <summary>How the page shows a reading option: as a list if it has choices, or else as a text box.</summary>
/// <param name="Label">Stands above the control, and names the option in the page's messages.</param>
/// <param name="Unset">What the control shows while the option is not given.</param>
/// <param name="Choices">The label of each value.</param>
internal sealed record PageControl(string Label, string Unset, Dictionary<string, string>? Choices = null);

/// <summary>A row of <see cref="ImportFields.Options"/>. Its values are texts, written as in a URL.</summary>
internal abstract record ReadingOption(string Name) : Field(Name, "")
{
    public Applies Applies { get; init; }

    /// <summary>Null if the commands that read files do not all take it.</summary>
    public ToolFlag? Flag { get; init; }

    /// <summary>Null if it is not among the page's options of reading.</summary>
    public PageControl? Control { get; init; }

    /// <summary>Empty if the option is at its default.</summary>
    public abstract IEnumerable<string> TextsIn(ImportOptions options);

    public abstract ImportOptions With(ImportOptions options, IReadOnlyList<string> texts);
}

/// <summary>A <see cref="ReadingOption"/> with the type of its value, and the property that holds it.</summary>
internal sealed record ReadingOption<TValue>(
    string Name,
    FieldType<TValue> ValueType,
    Func<ImportOptions, object?> Get,
    Func<ImportOptions, TValue, ImportOptions> Set
) : ReadingOption(Name)
{
    public override FieldType Type => ValueType;

    public override IEnumerable<string> TextsIn(ImportOptions options) =>
        Get(options) is TValue value && !value.Equals(Get(ImportFields.Defaults)) ? ValueType.WriteUrl(value) : [];

    public override ImportOptions With(ImportOptions options, IReadOnlyList<string> texts) =>
        Set(options, ValueType.ReadUrl(texts, Name));
}
