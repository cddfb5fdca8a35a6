using System.Globalization;
using System.Text.Json;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Json;

namespace BinSketch.Wire.Requests;

/// <summary>The alternative fields that give the content of a document or a query.</summary>
internal static class ContentFields
{
    public static readonly Field<Content> Indices = new(
        "indices",
        new IndicesType(),
        "Unsigned 64-bit integers. 5 is the same feature as the token \"5\"."
    )
    {
        UrlDescription = "Or with these unsigned integers, separated by commas.",
        GivesSet = true,
    };

    private static readonly Field<Content> Tokens = new("tokens", new TokensType(), "Strings, taken as they are.")
    {
        UrlDescription = "Or with these strings.",
        GivesSet = true,
    };

    private static readonly Field<Content> Text = new(
        "text",
        new TextType(),
        "A text, which is normalised, case-folded and cut as the collection says."
    )
    {
        UrlDescription = "Or with this text.",
        GivesSet = true,
    };

    private static readonly Field<Content> Categories = new(
        "categories",
        new CategoriesType(),
        "Columns and their values: strings, numbers or booleans. A null or empty value gives no feature."
    )
    {
        UrlDescription = "Or with these pairs, each as `column:value`.",
        GivesSet = true,
    };

    private static readonly Field<Content> Bits = new(
        "bits",
        new BitsType(),
        "An array of 0 and 1, or a string of them. The features are the positions of the ones, from 0."
    )
    {
        UrlDescription = "Or with this string of 0 and 1.",
        GivesSet = true,
    };

    private static readonly Notice OnBits = Notice.Of(
        NoticeCode.LooksLikeBits,
        $"'indices' holds only 0 and 1, so the set has two features at most. If it is a bit vector, give it as "
            + $"{Mention.Option("bits")}."
    );

    /// <summary>What an answer says about its content; null if there is nothing to say.</summary>
    public static Notice[]? NotesOn(Content? content) =>
        content is { Indices: not null, LooksLikeBits: true } ? [OnBits] : null;

    /// <summary>
    /// Adds all the fields. Content is written as the one that it was made from, and bits as indices.
    /// </summary>
    public static FieldTable<T> WithContent<T>(
        this FieldTable<T> table,
        Func<T, Content?> get,
        Func<T, Content, T> set
    ) =>
        table
            .With(Indices, request => get(request) is { Indices: not null } content ? content : null, set)
            .With(Tokens, request => get(request) is { Tokens: not null } content ? content : null, set)
            .With(Text, request => get(request) is { Text: not null } content ? content : null, set)
            .With(Categories, request => get(request) is { Categories: not null } content ? content : null, set)
            .With(Bits, _ => null, set);

    private abstract class ContentType : FieldType<Content>
    {
        public override Content ReadJson(ref Utf8JsonReader json, string name) => ContentReader.Read(ref json, name);
    }

    private sealed class IndicesType : ContentType
    {
        public override Type SchemaType => typeof(ulong[]);

        public override void WriteJson(Utf8JsonWriter json, Content value)
        {
            json.WriteStartArray();
            Array.ForEach(value.Indices!, json.WriteNumberValue);
            json.WriteEndArray();
        }

        public override Content ReadUrl(IReadOnlyList<string> texts, string name)
        {
            var list = texts[0].AsSpan();
            if (list.IsWhiteSpace())
            {
                return Content.FromIndices();
            }

            var indices = new List<ulong>();
            foreach (var range in list.Split(','))
            {
                if (!ulong.TryParse(list[range].Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var index))
                {
                    var expected = $"whole numbers from 0 to {ulong.MaxValue} with commas between them";
                    throw UrlValues.Mismatch(name, expected, list[range]);
                }

                indices.Add(index);
            }

            return Content.FromIndices(indices);
        }
    }

    private sealed class BitsType : ContentType
    {
        public override Type SchemaType => typeof(object);

        public override Content ReadUrl(IReadOnlyList<string> texts, string name) => BitStrings.Parse(texts[0]);
    }

    private sealed class TokensType : ContentType
    {
        public override Type SchemaType => typeof(string[]);

        public override bool Repeats => true;

        public override void WriteJson(Utf8JsonWriter json, Content value)
        {
            json.WriteStartArray();
            Array.ForEach(value.Tokens!, json.WriteStringValue);
            json.WriteEndArray();
        }

        public override Content ReadUrl(IReadOnlyList<string> texts, string name) => Content.FromTokens(texts);
    }

    private sealed class TextType : ContentType
    {
        public override Type SchemaType => typeof(string);

        public override void WriteJson(Utf8JsonWriter json, Content value) => json.WriteStringValue(value.Text);

        public override Content ReadUrl(IReadOnlyList<string> texts, string name) => Content.FromText(texts[0]);
    }

    private sealed class CategoriesType : ContentType
    {
        public override Type SchemaType => typeof(Dictionary<string, object?>);

        public override bool Repeats => true;

        public override void WriteJson(Utf8JsonWriter json, Content value)
        {
            json.WriteStartObject();
            Array.ForEach(value.Categories!, pair => json.WriteString(pair.Key, pair.Value));
            json.WriteEndObject();
        }

        public override Content ReadUrl(IReadOnlyList<string> texts, string name) =>
            Content.FromCategories(texts.Where(text => text != "").Select(text => FilterType.SplitPair(text, name))!);
    }
}
