using System.Text.Json;
using BinSketch.Features.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Readers;

/// <summary>
/// Reads one record of a JSON file: a document as the API takes it, or a flat object whose other fields are metadata.
/// </summary>
internal sealed class JsonRecordParser(ImportOptions options, ReadLimits limits)
{
    private const int NamesListed = 12;

    private readonly MetadataBuilder _metadata = new();
    private readonly List<string> _names = [];
    private readonly KeptFields? _kept = limits.KeptColumns is [] ? null : new(limits.KeptColumns);

    public static JsonReaderOptions Lenient =>
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>The reason in a reader's error, without its position or its advice for programmers.</summary>
    public static string Reason(JsonException error) =>
        Excerpt.Of(
            error.Message.Split([" LineNumber:", " Change the reader options."], 2, StringSplitOptions.None)[0],
            160
        );

    /// <summary>
    /// Throws a <see cref="BinSketchException"/> for a bad record. The id is null if the record has none.
    /// </summary>
    public Document Parse(ReadOnlySpan<byte> record)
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
            var document = ReadFields(ref json, record);

            // Throws if anything but white space follows.
            json.Read();
            return _kept is null ? document : document with { Metadata = _kept.Of(record) };
        }
        catch (JsonException error)
        {
            throw BinSketchException.Invalid(
                $"The JSON is malformed at byte {error.BytePositionInLine + 1}. Correct it there: {Reason(error)}"
            );
        }
    }

    /// <summary>Whether a record has an id. A bad record counts as having one.</summary>
    public bool HasId(ReadOnlySpan<byte> record)
    {
        try
        {
            return Parse(record).Id is not null;
        }
        catch (BinSketchException)
        {
            return true;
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

    private Document ReadFields(ref Utf8JsonReader json, ReadOnlySpan<byte> record)
    {
        _metadata.Clear();
        _names.Clear();
        string? id = null;
        string? contentName = null;
        Content? content = null;
        Range? nested = null;
        var nullText = false;
        var categories = options.Categories ? new List<KeyValuePair<string, string?>>() : null;
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var start = (int)json.TokenStartIndex;
            var name = json.Unescaped().Trim();
            json.Read();
            var isNull = json.TokenType == JsonTokenType.Null;
            if (_names.Count < NamesListed)
            {
                _names.Add(name);
            }

            if (ColumnName.Same(name, options.IdColumn ?? ColumnName.Id))
            {
                if (id is not null)
                {
                    throw FieldSet.Repeated(name);
                }

                id = isNull ? null : json.Id();
            }
            else if (ContentField(name, json.TokenType) is { } field)
            {
                nullText |= isNull && field == "text";
                if (!isNull)
                {
                    if (contentName is not null)
                    {
                        throw BinSketchException.Invalid(
                            $"Both '{contentName}' and '{name}' are given. "
                                + "Give just one of them, or set 'textColumn' to keep the other as metadata."
                        );
                    }

                    contentName = name;
                    content =
                        field == "text"
                            ? Content.FromText(json.ScalarText() ?? json.String($"'{name}'"))
                            : ToNfc(ContentReader.Read(ref json, field));
                }
            }
            else if (
                ColumnName.Same(name, "metadata")
                && nested is null
                && (isNull || json.TokenType == JsonTokenType.StartObject)
            )
            {
                start = (int)json.TokenStartIndex;
                SkipValidatedValue(ref json);
                nested = isNull || limits.DropsMetadata ? null : start..(int)json.BytesConsumed;
            }
            else if (categories is not null && !options.MetadataColumns.Any(column => ColumnName.Same(column, name)))
            {
                var value = isNull
                    ? null
                    : json.ScalarText()
                        ?? throw json.Mismatch(
                            $"'{Excerpt.Of(name)}'",
                            "a single value, or be listed in 'metadataColumns'"
                        );
                categories.Add(Category(name, value));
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
        }

        if (categories is not null)
        {
            content = Content.FromCategories(categories);
        }

        content ??= nullText ? Content.FromText("") : throw NoContent();
        if (id is null && options.IdColumn is { } idColumn)
        {
            throw BinSketchException.Invalid(
                $"The record has no '{Excerpt.Of(idColumn)}'. Add it, or correct 'idColumn'. {Fields()}"
            );
        }

        return new(id, content, Merge(nested is { } range ? record[range] : default));
    }

    /// <summary>
    /// The kind of content that a field holds, or null for none. A field with a content's name but another type, such
    /// as a count named "tokens", is metadata.
    /// </summary>
    private string? ContentField(string name, JsonTokenType type)
    {
        if (options.Categories)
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

    private BinSketchException NoContent() =>
        BinSketchException.Invalid(
            options.TextColumn is { } column
                ? $"The record has no '{Excerpt.Of(column)}'. Add it, or correct 'textColumn'. {Fields()}"
                : "The record has no 'text', no array 'indices' or 'tokens', and no object 'categories'. "
                    + $"Name the field of its text in 'textColumn', or set categories=true. {Fields()}"
        );

    private string Fields() =>
        _names.Count == 0 ? "It has no fields." : $"Its fields are {Excerpt.Of(string.Join(", ", _names), 200)}.";
}
