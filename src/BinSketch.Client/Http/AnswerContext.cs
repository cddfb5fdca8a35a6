using System.Text.Json;
using System.Text.Json.Serialization;
using BinSketch.Wire.Answers;
using BinSketch.Wire.Json;

namespace BinSketch.Client.Http;

/// <summary>How answers are read. Fields and names that a later service adds do not fail a call.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    Converters = [
        typeof(NameConverter<Measure>),
        typeof(NameConverter<SearchMode>),
        typeof(NameConverter<WriteStatus>),
        typeof(NameConverter<TextUnit>),
        typeof(NameConverter<FileFormat>),
        typeof(NameConverter<ColumnRole>),
        typeof(NameConverter<JobState>),
    ]
)]
[JsonSerializable(typeof(BatchAnswer))]
[JsonSerializable(typeof(DeleteAnswer))]
[JsonSerializable(typeof(DocumentPage))]
[JsonSerializable(typeof(IReadOnlyList<SearchAnswer>))]
[JsonSerializable(typeof(IReadOnlyList<CollectionInfo>))]
[JsonSerializable(typeof(Classification))]
[JsonSerializable(typeof(Comparison))]
[JsonSerializable(typeof(ImportResult))]
[JsonSerializable(typeof(FileInspection))]
[JsonSerializable(typeof(IReadOnlyList<JobInfo>))]
[JsonSerializable(typeof(CopyResult))]
[JsonSerializable(typeof(PassagesResult))]
[JsonSerializable(typeof(DuplicatesAnswer))]
[JsonSerializable(typeof(ClustersAnswer))]
[JsonSerializable(typeof(SimilarPair))]
[JsonSerializable(typeof(IReadOnlyList<HistogramBin>))]
[JsonSerializable(typeof(long))]
[JsonSerializable(typeof(Problem))]
internal sealed partial class AnswerContext : JsonSerializerContext;

/// <summary>Reads an enum by name. A name that this version does not know becomes -1, which equals no member.</summary>
internal sealed class NameConverter<T> : JsonConverter<T>
    where T : struct, Enum
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Enum.TryParse<T>(reader.GetString(), ignoreCase: true, out var value) ? value : (T)Enum.ToObject(typeof(T), -1);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(EnumNames.NameOf(value));
}
