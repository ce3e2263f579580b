using System.Reflection;
using System.Runtime.CompilerServices;

namespace Eelrp.Model.Fields;

internal enum FieldKind
{
    Text,
    Number,
    Whole,
    Flag,
    Choice,
    Ids,

    /// <summary>A number, or a matrix.</summary>
    RoadValue,
    Matrix,

    /// <summary>A number for each product.</summary>
    Orders,

    /// <summary>A demand curve for each product.</summary>
    Curves,
}

/// <summary>A property with a <see cref="FieldAttribute"/>. Readers, writers and validation work from these.</summary>
internal sealed class Field
{
    private static readonly Dictionary<Type, FieldKind> Kinds = new()
    {
        [typeof(string)] = FieldKind.Text,
        [typeof(double)] = FieldKind.Number,
        [typeof(int)] = FieldKind.Whole,
        [typeof(bool)] = FieldKind.Flag,
        [typeof(IReadOnlyList<string>)] = FieldKind.Ids,
        [typeof(RoadValue)] = FieldKind.RoadValue,
        [typeof(double[][])] = FieldKind.Matrix,
        [typeof(IReadOnlyDictionary<string, double>)] = FieldKind.Orders,
        [typeof(IReadOnlyDictionary<string, DemandCurve>)] = FieldKind.Curves,
    };

    private Field(PropertyInfo property, object blank)
    {
        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        (Property, Declared) = (property, property.GetCustomAttribute<FieldAttribute>()!);
        Name = Declared.Name ?? char.ToLowerInvariant(property.Name[0]) + property.Name[1..];
        Kind = type.IsEnum ? FieldKind.Choice : Kinds[type];
        IsRequired = property.IsDefined(typeof(RequiredMemberAttribute));
        Default = IsRequired ? null : Get(blank);
    }

    public string Name { get; }

    public FieldKind Kind { get; }

    public FieldAttribute Declared { get; }

    public PropertyInfo Property { get; }

    public bool IsRequired { get; }

    public object? Default { get; }

    public bool IsClock => Declared.Unit == Unit.Clock;

    /// <summary>In the order in which they are written, on which the fingerprints of stored instances depend.</summary>
    public static IReadOnlyList<Field> Of<T>()
        where T : class => Known<T>.Fields;

    /// <summary>With every field at its default, and the required ones still to be set.</summary>
    public static T Blank<T>()
        where T : class => Activator.CreateInstance<T>();

    public object? Get(object owner) => Property.GetValue(owner);

    /// <summary>Only for an owner that is still being read.</summary>
    public void Set(object owner, object value) => Property.SetValue(owner, value);

    private static class Known<T>
        where T : class
    {
        // What sites share surrounds their own fields: the place before them, and the window after.
        public static readonly Field[] Fields =
        [
            .. typeof(T)
                .GetProperties()
                .Where(property => property.IsDefined(typeof(FieldAttribute)))
                .Select(property => new Field(property, Blank<T>()))
                .OrderBy(field =>
                    field.Property.DeclaringType == typeof(T) ? 1
                    : field.IsClock ? 2
                    : 0
                )
                .ThenBy(field => field.Property.MetadataToken),
        ];
    }
}
