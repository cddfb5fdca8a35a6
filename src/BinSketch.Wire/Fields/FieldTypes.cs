using System.Globalization;
using System.Text.Json;
using BinSketch.Wire.Json;

namespace BinSketch.Wire.Fields;

/// <summary>The general-purpose types of fields.</summary>
internal static class FieldTypes
{
    public static readonly FieldType<string> String = new StringType();
    public static readonly FieldType<IReadOnlyList<string>> Strings = new StringsType();

    /// <summary>A list, which the OpenAPI document gives as one string because generated clients have it so.</summary>
    public static readonly FieldType<IReadOnlyList<string>> RepeatableString = new RepeatableStringType();

    public static readonly FieldType<bool> Boolean = new BooleanType();
    public static readonly FieldType<int> Integer = new IntegerType();
    public static readonly FieldType<ulong> Unsigned = new UnsignedType();
    public static readonly FieldType<double> Number = new NumberType();

    public static FieldType<T> Enum<T>()
        where T : struct, Enum => new EnumType<T>();

    public static FieldType<T> Object<T>(BodyTable<T> table) => new ObjectType<T>(table);

    private sealed class StringType : FieldType<string>
    {
        public override string ReadJson(ref Utf8JsonReader json, string name) => json.String(Subject.Option(name));

        public override void WriteJson(Utf8JsonWriter json, string value) => json.WriteStringValue(value);

        public override string ReadUrl(IReadOnlyList<string> texts, string name) => texts[0];
    }

    private sealed class RepeatableStringType : StringsType
    {
        public override Type SchemaType => typeof(string);
    }

    private class StringsType : FieldType<IReadOnlyList<string>>
    {
        public override bool Repeats => true;

        /// <summary>One string stands for a list of it.</summary>
        public override IReadOnlyList<string> ReadJson(ref Utf8JsonReader json, string name)
        {
            if (json.TokenType == JsonTokenType.String)
            {
                return [json.Unescaped()];
            }

            json.Expect(JsonTokenType.StartArray, Subject.Option(name), "a string or an array of strings");
            List<string> items = [];
            while (json.NextItem())
            {
                items.Add(json.String($"Each of '{name}'"));
            }

            return items;
        }

        public override void WriteJson(Utf8JsonWriter json, IReadOnlyList<string> value)
        {
            json.WriteStartArray();
            foreach (var item in value)
            {
                json.WriteStringValue(item);
            }

            json.WriteEndArray();
        }

        public override IReadOnlyList<string> ReadUrl(IReadOnlyList<string> texts, string name) => texts;

        public override IEnumerable<string> WriteUrl(IReadOnlyList<string> value) => value;
    }

    private sealed class BooleanType : FieldType<bool>
    {
        public override bool ReadJson(ref Utf8JsonReader json, string name) => json.Boolean(Subject.Option(name));

        public override void WriteJson(Utf8JsonWriter json, bool value) => json.WriteBooleanValue(value);

        /// <summary>A name without a value, as in ?transpose, is true.</summary>
        public override bool ReadUrl(IReadOnlyList<string> texts, string name) =>
            texts[0].ToUpperInvariant() switch
            {
                "" or "TRUE" or "1" => true,
                "FALSE" or "0" => false,
                _ => throw UrlValues.Mismatch(name, "true or false", texts[0]),
            };

        public override IEnumerable<string> WriteUrl(bool value) => [value ? "true" : "false"];
    }

    private sealed class IntegerType : FieldType<int>
    {
        public override int ReadJson(ref Utf8JsonReader json, string name) => json.Integer(Subject.Option(name));

        public override void WriteJson(Utf8JsonWriter json, int value) => json.WriteNumberValue(value);

        public override int ReadUrl(IReadOnlyList<string> texts, string name) =>
            int.TryParse(texts[0], NumberStyles.Integer, CultureInfo.InvariantCulture, out var value)
                ? value
                : throw UrlValues.Mismatch(name, "a whole number within its range", texts[0]);
    }

    private sealed class UnsignedType : FieldType<ulong>
    {
        public override ulong ReadJson(ref Utf8JsonReader json, string name) => json.Unsigned(Subject.Option(name));

        public override void WriteJson(Utf8JsonWriter json, ulong value) => json.WriteNumberValue(value);
    }

    private sealed class NumberType : FieldType<double>
    {
        public override double ReadJson(ref Utf8JsonReader json, string name) => json.Number(Subject.Option(name));

        /// <summary>JSON has no NaN or infinity. They are sent as text, which the service refuses by name.</summary>
        public override void WriteJson(Utf8JsonWriter json, double value)
        {
            if (double.IsFinite(value))
            {
                json.WriteNumberValue(value);
            }
            else
            {
                json.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
            }
        }

        public override double ReadUrl(IReadOnlyList<string> texts, string name) =>
            double.TryParse(texts[0], NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
                ? value
                : throw UrlValues.Mismatch(name, "a finite number, such as 0.8", texts[0]);
    }

    private sealed class EnumType<T> : FieldType<T>
        where T : struct, Enum
    {
        public override IReadOnlyList<string> Choices => EnumNames.Of<T>();

        public override T ReadJson(ref Utf8JsonReader json, string name) => json.Name<T>(name);

        public override void WriteJson(Utf8JsonWriter json, T value) => json.WriteStringValue(EnumNames.NameOf(value));

        public override T ReadUrl(IReadOnlyList<string> texts, string name) => EnumNames.Parse<T>(texts[0], name);

        public override IEnumerable<string> WriteUrl(T value) => [EnumNames.NameOf(value)];
    }

    private sealed class ObjectType<T>(BodyTable<T> table) : FieldType<T>
    {
        public override IBodySchema Nested => table;

        public override T ReadJson(ref Utf8JsonReader json, string name) => table.Read(ref json);

        public override void WriteJson(Utf8JsonWriter json, T value) => table.Write(json, value);
    }
}
