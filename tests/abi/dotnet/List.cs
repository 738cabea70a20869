// Lists the public types and members of an assembly, one a line: List ASSEMBLY. Parameters' names
// and defaults are included, because callers compile them in.
using System.Reflection;
using System.Runtime.CompilerServices;

const BindingFlags Declared =
    BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;

foreach (Type type in Assembly.LoadFile(args[0]).GetExportedTypes())
{
    foreach (string line in Facts(type).Concat(type.GetMembers(Declared).SelectMany(Signature)))
    {
        Console.WriteLine($"{type.FullName}: {line}");
    }
}

static IEnumerable<string> Facts(Type type) => type switch
{
    { IsEnum: true } => [$"enum of {Name(type.GetEnumUnderlyingType())}"],
    { IsValueType: true } => ["struct", .. Bases(type)],
    { IsInterface: true } => ["interface", .. Bases(type)],
    { IsAbstract: true } => [type.IsSealed ? "static class" : "abstract class", .. Bases(type)],
    _ => [type.IsSealed ? "sealed class" : "class", .. Bases(type)],
};

static IEnumerable<string> Bases(Type type) =>
    type.GetInterfaces().Append(type.BaseType ?? typeof(object))
        .Where(parent => parent.IsVisible && parent != typeof(object))
        .Select(parent => $"is {Name(parent)}");

// Properties and events appear as their accessors.
static IEnumerable<string> Signature(MemberInfo member) => member switch
{
    ConstructorInfo constructor => [$"new({Parameters(constructor)})"],
    MethodInfo method =>
        [$"{Modifier(method)}{Name(method.ReturnType)} {method.Name}({Parameters(method)})"],
    FieldInfo { IsLiteral: true } field =>
        [$"const {Name(field.FieldType)} {field.Name} = {field.GetRawConstantValue()}"],
    FieldInfo { IsSpecialName: false } field =>
        [$"{(field.IsStatic ? "static " : "")}{Name(field.FieldType)} {field.Name}"],
    _ => [],
};

static string Modifier(MethodInfo method) =>
    method.IsDefined(typeof(ExtensionAttribute)) ? "extension "
    : method.IsStatic ? "static "
    : method.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit)) ? "init "
    : "";

static string Parameters(MethodBase method) =>
    string.Join(", ", method.GetParameters().Select(parameter =>
        $"{(parameter.IsOut ? "out " : "")}{Name(parameter.ParameterType)} {parameter.Name}"
        + (parameter.IsOptional ? $" = {parameter.RawDefaultValue ?? "default"}" : "")));

static string Name(Type type) => type.IsGenericType
    ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(Name))}>"
    : type.Name;
