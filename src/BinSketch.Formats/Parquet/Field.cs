using BinSketch.Formats.Columnar;
using ParquetSharp;
using ParquetSharp.Schema;

namespace BinSketch.Formats.Parquet;

/// <summary>What a field's value is made of.</summary>
internal enum Shape
{
    Scalar,
    Struct,

    /// <summary>
    /// A group that stands for its only child: a list around its repeated group, or that around its element.
    /// </summary>
    Wrapper,

    /// <summary>A group whose only child repeats a key and a value.</summary>
    Map,
}

/// <summary>A node of a file's schema. Only its leaves are stored, each as a column of values and levels.</summary>
internal sealed class Field
{
    private const int MaxDepth = 90;

    private readonly string _type = "";

    private Field(Node node, Field? parent, int firstLeaf, int depth)
    {
        Name = node.Name;
        Repetition = node.Repetition;
        DefinitionLevel = (parent?.DefinitionLevel ?? 0) + (Repetition == Repetition.Required ? 0 : 1);
        RepetitionLevel = (parent?.RepetitionLevel ?? 0) + (Repetition == Repetition.Repeated ? 1 : 0);
        FirstLeaf = firstLeaf;
        using var logical = KnownType(() => node.LogicalType);
        if (node is not GroupNode group)
        {
            var primitive = (PrimitiveNode)node;
            var length = primitive.PhysicalType == PhysicalType.FixedLenByteArray ? $"({primitive.TypeLength})" : "";
            var isPlain = logical is NoneLogicalType or IntLogicalType { IsSigned: true, BitWidth: >= 32 };
            _type = isPlain ? $"{primitive.PhysicalType}{length}" : $"{primitive.PhysicalType}{length} {logical}";
            IsString =
                primitive.PhysicalType == PhysicalType.ByteArray && logical is StringLogicalType or NoneLogicalType;
            LeafCount = 1;
            return;
        }

        if (depth > MaxDepth)
        {
            throw BinSketchException.Invalid(
                $"The Parquet file nests columns more than {MaxDepth} deep. Flatten them."
            );
        }

        IsList = logical is ListLogicalType && group.FieldCount == 1;
        Children = ChildrenOf(group, this, firstLeaf, depth + 1);
        LeafCount = Children.Sum(child => child.LeafCount);
        Shape = ShapeOf(node, logical, parent);
    }

    public string Name { get; }

    public Shape Shape { get; }

    public Repetition Repetition { get; }

    /// <summary>A leaf's entry with a lower definition level says that this field is null or empty.</summary>
    public int DefinitionLevel { get; }

    /// <summary>A leaf's entry with this repetition level starts another item of this field.</summary>
    public int RepetitionLevel { get; }

    public int FirstLeaf { get; }

    public int LeafCount { get; }

    /// <summary>Groups without any column are left out, as nothing is stored for them.</summary>
    public Field[] Children { get; } = [];

    public bool IsSingleValue => Shape == Shape.Scalar && Repetition != Repetition.Repeated;

    /// <summary>Older writers do not mark their strings as such.</summary>
    public bool IsString { get; }

    private bool IsList { get; }

    public static Field[] AllOf(SchemaDescriptor schema)
    {
        using var root = schema.GroupNode;
        return ChildrenOf(root, parent: null, firstLeaf: 0, depth: 1);
    }

    /// <summary>Follows a path of <see cref="StoredColumn.FindSingle"/>.</summary>
    public static Field At(Field[] fields, int[] path) =>
        path.Skip(1).Aggregate(fields[path[0]], (parent, child) => parent.Children[child]);

    /// <summary>Null for a logical type that the library has no class for, such as Variant or Geometry.</summary>
    public static LogicalType? KnownType(Func<LogicalType> get)
    {
        try
        {
            return get();
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    public StoredColumn ToStored()
    {
        var value = Shape switch
        {
            Shape.Scalar => new StoredColumn(Name, ColumnShape.Single, []),
            Shape.Wrapper => Children[0].ToStored() with { Name = Name },
            Shape.Map => new(Name, ColumnShape.Map, []),
            _ => new(Name, ColumnShape.Struct, Array.ConvertAll(Children, child => child.ToStored())),
        };
        return Repetition == Repetition.Repeated ? new(Name, ColumnShape.List, [value]) : value;
    }

    /// <summary>The name and the type. Two fields that read the same here are stored in the same way.</summary>
    public override string ToString() => $"{Name}: {Describe()}";

    private static Field[] ChildrenOf(GroupNode group, Field? parent, int firstLeaf, int depth)
    {
        var children = new List<Field>();
        var nextLeaf = firstLeaf;
        for (var i = 0; i < group.FieldCount; i++)
        {
            using var node = group.Field(i);
            var child = new Field(node, parent, nextLeaf, depth);
            nextLeaf += child.LeafCount;
            children.Add(child);
        }

        return [.. children.Where(child => child.LeafCount > 0)];
    }

    /// <summary>Follows the format's rules for lists and maps, with those for the layouts of older writers.</summary>
    private Shape ShapeOf(Node node, LogicalType? logical, Field? parent)
    {
        var isMap = logical is MapLogicalType || node.ConvertedType == ConvertedType.MapKeyValue;
        if (Children is [{ Repetition: Repetition.Repeated } repeated])
        {
            if (isMap && repeated.Children is [{ IsSingleValue: true }, _])
            {
                return Shape.Map;
            }

            return IsList ? Shape.Wrapper : Shape.Struct;
        }

        var isItself = Name == "array" || Name == $"{parent?.Name}_tuple";
        return parent is { IsList: true } && Children is [_] && !isItself ? Shape.Wrapper : Shape.Struct;
    }

    private string Describe()
    {
        var type = Shape switch
        {
            Shape.Scalar => _type,
            Shape.Wrapper => Children[0].Describe(),
            Shape.Map => $"map of {Children[0].Children[0].Describe()} to {Children[0].Children[1].Describe()}",
            _ => $"{{{string.Join(", ", Children.AsEnumerable())}}}",
        };
        return Repetition switch
        {
            Repetition.Repeated => $"[{type}]",
            Repetition.Optional => $"nullable {type}",
            _ => type,
        };
    }
}
