using System.Text.Json;
using BinSketch.Features.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Json;

/// <summary>
/// Reads one record of a JSON file: a document as the API takes it, or an object whose other fields are metadata.
/// </summary>
internal sealed class JsonRecordParser(ImportOptions options, ReadLimits limits)
{
    private const int MaxColumns = 100_000;

    private readonly MetadataBuilder _metadata = new();
    private readonly KeptFields? _kept = limits.KeptColumns is [] ? null : new(limits.KeptColumns);
    private readonly NestedFields _nested = new(options);
    private readonly bool _usesPaths = PathSelection.IsNeeded(options);

    // What the current record has given so far.
    private readonly List<(string Name, ColumnRole Role)> _columns = [];
    private readonly List<KeyValuePair<string, string?>> _categories = [];
    private PathSelection? _selection;
    private string? _id;
    private string? _contentName;
    private Content? _content;
    private Range? _nestedMetadata;
    private bool _hasNullText;

    public static JsonReaderOptions Lenient =>
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>The fields of the last record, as far as it was read.</summary>
    public IReadOnlyList<FileColumn> Columns =>
        [.. _selection?.Found ?? [], .. _columns.Select(column => new FileColumn(column.Name, column.Role))];

    /// <summary>Throws a <see cref="JsonException"/> if the JSON is malformed.</summary>
    public static JsonElement Tree(ReadOnlySpan<byte> json) =>
        JsonElement.Parse(
            LoneSurrogates.Replaced(json) ?? json,
            new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );

    /// <summary>
    /// Throws a <see cref="BinSketchException"/> for a bad record. The id is null if the record has none.
    /// </summary>
    public Document Parse(ReadOnlySpan<byte> record)
    {
        try
        {
            return ParseAsWritten(record);
        }
        catch (Exception error)
            when (error is BinSketchException or InvalidOperationException
                && LoneSurrogates.Replaced(record) is { } mended
            )
        {
            return ParseAsWritten(mended);
        }
    }

    /// <summary>Null for a bad record.</summary>
    public Document? TryParse(ReadOnlySpan<byte> record)
    {
        try
        {
            return Parse(record);
        }
        catch (BinSketchException)
        {
            return null;
        }
    }

    private static Content ToNfc(Content content) =>
        content switch
        {
            { Tokens: { } tokens } => Content.FromTokens(tokens.Select(UnicodeText.ToNfc)),
            { Categories: { } pairs } => Content.FromCategories(pairs.Select(pair => Category(pair.Key, pair.Value))),
            _ => content,
        };

    private static KeyValuePair<string, string?> Category(string column, string? value) =>
        new(UnicodeText.ToNfc(column), value is null ? null : UnicodeText.ToNfc(value));

    private static bool IsAmong(IReadOnlyList<string> names, string name) =>
        names.Count > 0 && names.Any(other => ColumnName.Same(other, name));

    /// <summary>Skips a value that is copied as written, and throws if it has an escaped lone surrogate.</summary>
    private static void SkipValidatedValue(ref Utf8JsonReader json)
    {
        var depth = json.CurrentDepth;
        do
        {
            if (json.ValueIsEscaped)
            {
                json.Unescaped();
            }
        } while (
            (json.CurrentDepth > depth || json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
            && json.Read()
        );
    }

    private Document ParseAsWritten(ReadOnlySpan<byte> record)
    {
        var json = new Utf8JsonReader(record, Lenient);
        try
        {
            json.Read();
            json.Expect(
                JsonTokenType.StartObject,
                "A record",
                """a JSON object, such as {"id": "a", "text": "the quick brown fox"}"""
            );
            var fields = record;
            if (_nested.IsNeeded)
            {
                fields = _nested.Rewrite(Tree(record));
                json = new Utf8JsonReader(fields, Lenient);
                json.Read();
            }

            StartRecord(fields);
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                ReadField(ref json, fields);
            }

            // Throws if anything but white space follows.
            json.Read();
            var document = FinishRecord(fields);
            return _kept is null ? document : document with { Metadata = _kept.Of(record) };
        }
        catch (JsonException error)
        {
            throw BinSketchException.Invalid(
                $"The JSON is malformed at byte {error.BytePositionInLine + 1}. "
                    + $"Correct it there: {JsonText.Reason(error)}"
            );
        }
    }

    private void StartRecord(ReadOnlySpan<byte> record)
    {
        _metadata.Clear();
        _columns.Clear();
        _categories.Clear();
        _selection = _usesPaths ? new(Tree(record), options) : null;
        _id = _selection?.Id;
        _content = _selection?.Content;
        _contentName = null;
        _nestedMetadata = null;
        _hasNullText = false;
    }

    private void ReadField(ref Utf8JsonReader json, ReadOnlySpan<byte> record)
    {
        var start = (int)json.TokenStartIndex;
        var name = json.Unescaped().Trim();
        json.Read();
        var isId = ColumnName.Same(name, options.IdColumn ?? ColumnName.Id);
        if (_selection is not null && (_selection.ContentFields.Contains(name) || (isId && _selection.Id is not null)))
        {
            json.Skip();
            return;
        }

        var role = ColumnRole.Metadata;
        if (IsAmong(options.IgnoreColumns, name))
        {
            role = ColumnRole.Ignored;
            json.Skip();
        }
        else if (isId)
        {
            role = ColumnRole.Id;
            ReadId(ref json, name);
        }
        else if (ContentField(name, json.TokenType) is { } field)
        {
            role = field == "text" ? ColumnRole.Text : ColumnRole.Items;
            ReadContent(ref json, name, field);
        }
        else if (
            ColumnName.Same(name, "metadata")
            && _nestedMetadata is null
            && json.TokenType is JsonTokenType.Null or JsonTokenType.StartObject
        )
        {
            ReadNestedMetadata(ref json);
        }
        else if (options.Categories && !IsAmong(options.MetadataColumns, name))
        {
            role = ColumnRole.Category;
            ReadCategory(ref json, name);
        }
        else if (limits.DropsMetadata)
        {
            json.Skip();
        }
        else
        {
            SkipValidatedValue(ref json);
            _metadata.AddMembers(record[start..(int)json.BytesConsumed]);
        }

        if (_columns.Count < MaxColumns)
        {
            _columns.Add((name, role));
        }
    }

    private void ReadId(ref Utf8JsonReader json, string name)
    {
        if (_id is not null)
        {
            throw FieldSet.Repeated(name);
        }

        _id = json.TokenType == JsonTokenType.Null ? null : json.Id();
    }

    private void ReadContent(ref Utf8JsonReader json, string name, string field)
    {
        if (json.TokenType == JsonTokenType.Null)
        {
            _hasNullText |= field == "text";
            return;
        }

        if (_contentName is not null)
        {
            throw BinSketchException.Invalid(
                $"Both '{_contentName}' and '{name}' are given. Give just one of them, or set {Option("textColumn")} "
                    + $"to keep the other as metadata."
            );
        }

        _contentName = name;
        _content =
            field == "text"
                ? Content.FromText(json.ScalarText() ?? JsonPaths.Text([JsonElement.ParseValue(ref json)], name))
                : ToNfc(ContentReader.Read(ref json, field));
    }

    private void ReadNestedMetadata(ref Utf8JsonReader json)
    {
        var isKept = json.TokenType != JsonTokenType.Null && !limits.DropsMetadata;
        var start = (int)json.TokenStartIndex;
        SkipValidatedValue(ref json);
        _nestedMetadata = isKept ? start..(int)json.BytesConsumed : null;
    }

    private void ReadCategory(ref Utf8JsonReader json, string name)
    {
        var value = json.ScalarText();
        if (value is null && json.TokenType != JsonTokenType.Null)
        {
            throw json.Mismatch(
                $"'{Excerpt.Of(name)}'",
                $"a single value, or be listed in {Option("metadataColumns")}"
            );
        }

        _categories.Add(Category(name, value));
    }

    private Document FinishRecord(ReadOnlySpan<byte> record)
    {
        var content = options.Categories ? Content.FromCategories(_categories) : _content;
        if (content is null && !_hasNullText && options.TextColumn is null && WithBitsAsContent(record) is { } withBits)
        {
            return withBits;
        }

        content ??= _hasNullText ? Content.FromText("") : throw NoContent(Tree(record));
        if (_id is null && options is { IdColumn: { } idColumn, ReadsKeys: false })
        {
            throw PathSelection.Missing(Tree(record), idColumn, "idColumn");
        }

        return new(_id, content, Merge(_nestedMetadata is { } range ? record[range] : default));
    }

    /// <summary>'bits' is content only in a record that has no other, as it may also be a count or a size.</summary>
    private Document? WithBitsAsContent(ReadOnlySpan<byte> record)
    {
        if (!_columns.Exists(column => column.Role == ColumnRole.Metadata && ColumnName.Same(column.Name, "bits")))
        {
            return null;
        }

        var document = new JsonRecordParser(options with { ItemsColumn = "bits" }, limits).Parse(record);
        _columns.RemoveAll(column => ColumnName.Same(column.Name, "bits"));
        _columns.Add(("bits", ColumnRole.Bits));
        var written = document.Content.Text ?? string.Join(',', document.Content.Tokens!.Select(BitStrings.Digit));
        return document with { Content = BitStrings.Parse(written) };
    }

    /// <summary>
    /// The kind of content that a field holds, or null for none. A field with a content's name but another type, such
    /// as a count named "tokens", is metadata.
    /// </summary>
    private string? ContentField(string name, JsonTokenType type)
    {
        if (options.Categories || _selection?.Content is not null)
        {
            return null;
        }

        if (ColumnName.Same(name, options.TextColumn ?? ColumnName.Text))
        {
            return "text";
        }

        if (options.TextColumn is not null)
        {
            return null;
        }

        return type switch
        {
            JsonTokenType.StartArray or JsonTokenType.Null when ColumnName.Same(name, "indices") => "indices",
            JsonTokenType.StartArray or JsonTokenType.Null when ColumnName.Same(name, "tokens") => "tokens",
            JsonTokenType.StartObject or JsonTokenType.Null when ColumnName.Same(name, "categories") => "categories",
            _ => null,
        };
    }

    private Metadata? Merge(ReadOnlySpan<byte> nested)
    {
        if (nested.IsEmpty)
        {
            return _metadata.Build();
        }

        if (_metadata.IsEmpty)
        {
            return Metadata.Parse(nested);
        }

        _metadata.AddMembers(nested[1..^1].Trim(" \t\r\n"u8));
        return _metadata.Build();
    }

    private BinSketchException NoContent(JsonElement record)
    {
        if (options.TextColumn is { } column)
        {
            return PathSelection.Missing(record, column, "textColumn");
        }

        return BinSketchException.Invalid(
            _columns.Exists(field => field.Name.Contains("smiles", StringComparison.OrdinalIgnoreCase))
                ? (Wording)$"The record holds {Messages.OnSmiles}"
                : $"The record has no 'text', no array 'indices' or 'tokens', and no object 'categories'. Name the "
                    + $"field of its text in {Option("textColumn")} or that of its list in "
                    + $"{Option("itemsColumn")}, or set {Set("categories", "true")}. {PathSelection.Fields(record)}"
        );
    }
}
