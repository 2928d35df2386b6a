#include "material/catalog.h"

#include "base/small_matrices.h"
#include "material/expansion.h"
#include "material/history.h"
#include "parameters/parameter_store.h"

namespace cswp
{
namespace internal
{
Registry<Material> &material_registry()
{
  static Registry<Material> registry;
  return registry;
}

namespace
{
constexpr std::array<const char *, 3> strength_keys = {"Tensile strengths", "Compressive strengths",
                                                       "Shear strengths"};
}

void declare_common_keys(Parameters &parameters)
{
  parameters.declare_number("Density", "Mass per unit volume. Only the mass matrix needs it.",
                            Parameters::Range::non_negative);
  ParameterStore &store = parameters.store();
  if (store.reserve("Expansion"))
    parameters.declare_numbers("Expansion",
                               "One coefficient, or three along the material axes. The stress-free "
                               "stretch is 1 + Expansion x Temperature.");
  if (std::all_of(strength_keys.begin(), strength_keys.end(),
                  [&](const char *const key) { return store.reserve(key); })) {
    parameters.declare_numbers(strength_keys[0],
                               "For the factors to failure under the loads of Recovery: one value, "
                               "or three along the material axes.",
                               Parameters::Range::positive);
    parameters.declare_numbers(strength_keys[1], "As Tensile strengths, and positive.",
                               Parameters::Range::positive);
    parameters.declare_numbers(strength_keys[2], "One value, or three for 12, 23 and 13.",
                               Parameters::Range::positive);
  }
  if (store.find("Ply angle") == nullptr && store.reserve("Fiber angle") &&
      store.reserve("Ply angle")) {
    parameters.declare_number("Fiber angle",
                              "As for orthotropic. In an isotropic model it sets the axes of an "
                              "anisotropic Expansion. At 0, axis 1 is along the beam.");
    parameters.declare_text("Ply angle", "See Fiber angle.");
  }
}

std::optional<std::string> fault_at_rest(const Material &material)
{
  const Material::Response rest = material.evaluate({});
  if (!std::isfinite(rest.energy) || !is_positive_definite(rest.tangent))
    return "the constants give no positive stiffness at zero strain. Check their signs and sizes, "
           "especially Poisson's ratios.";
  if (!inverse(rest.tangent))
    return "the stiffness at zero strain is too small to invert. Choose units in which moduli lie "
           "within 1e-60 to 1e60.";
  if (!(max_norm(rest.stress) <= 1e-12 * max_norm(rest.tangent[0])))
    return "the law has a stress at zero strain. Subtract the work of this stress from the energy.";
  if (material.expansion && !std::isfinite(max_norm(*material.expansion)))
    return "the expansion is not finite. Give finite numbers.";
  if (material.expansion && !is_isotropic(*material.expansion) && !material.orientation)
    return "the expansion differs from one direction to another, but the material has no axes. "
           "Give it an orientation.";
  // The built-in laws are symmetric by construction. Each solve checks the other laws again.
  if (with_history(material) != nullptr &&
      dynamic_cast<const PackedHistoryMaterial *>(&material) == nullptr)
    if (const double skew = check_material(material).asymmetry; skew > allowed_asymmetry)
      return asymmetry_fault(skew);
  return {};
}

namespace
{
/// Reads one number for all of the material's axes, or one for each axis. @p three describes the
/// second form in an error message.
Vector3 read_per_axis(const Parameters &parameters, const std::string &key,
                      const std::string &three)
{
  const std::vector<double> values = parameters.numbers(key);
  if (values.size() != 1 && values.size() != 3)
    parameters.refuse(key, "give one number, or " + three +
                             ", with decimal points and commas between them; found " +
                             std::to_string(values.size()) + ".");
  return {values[0], values[values.size() / 2], values.back()};
}

void read_expansion(const Parameters &parameters, Material &material)
{
  const ParameterStore &store = parameters.store();
  bool has_axes = false;
  if (store.has_reserved("Expansion")) {
    const Vector3 values = read_per_axis(parameters, "Expansion", "three along the material axes");
    material.expansion = {values[0], values[1], values[2]};
    has_axes = parameters.numbers("Expansion").size() == 3;
  }
  for (const char *const key : {"Fiber angle", "Ply angle"})
    if (store.has_reserved(key) && !has_axes)
      parameters.refuse(key, "this model is isotropic, and has no axes. Remove the key, use a "
                             "model with fibers, or give three values of Expansion.");
  if (has_axes && !material.orientation)
    material.orientation = Material::Orientation{0, {}};
}

void read_orientation(const Parameters &parameters, Material &material)
{
  if (parameters.has("Fiber angle"))
    material.orientation = {parameters.number("Fiber angle"), {}};
  else if (!parameters.store().has_reserved("Ply angle"))
    return;
  if (parameters.has("Ply angle") && fold(parameters.text("Ply angle")) != "wall") {
    if (!to_number(parameters.text("Ply angle")))
      parameters.refuse("Ply angle",
                        "it is not a finite number. Give degrees with a decimal point, or 'wall'.");
    material.orientation->ply_angle = parameters.number("Ply angle");
  }
}

void read_strengths(const Parameters &parameters, Material &material)
{
  const auto is_given = [&](const char *const key) { return parameters.store().has_reserved(key); };
  const auto *const given = std::find_if(strength_keys.begin(), strength_keys.end(), is_given);
  if (given == strength_keys.end())
    return;

  Matrix3 rows;
  for (unsigned int k = 0; k < 3; ++k) {
    const char *const key = strength_keys[k];
    if (!is_given(key))
      parameters.refuse(*given, "the criteria need all three kinds of strength. Give " +
                                  std::string(key) +
                                  " too; for a metal, the shear strength is the tensile strength "
                                  "divided by the square root of 3.");
    rows[k] = read_per_axis(parameters, key, "three in the material axes");
    if (!material.orientation && rows[k] != Vector3{rows[k][0], rows[k][0], rows[k][0]})
      parameters.refuse(key, "this model is isotropic, so its strengths cannot differ by "
                             "direction. Give one value, or use Model = orthotropic.");
  }
  material.strengths = {rows[0], rows[1], rows[2]};
}

/// D1 and the bulk modulus are easily typed for each other. Either way the material comes out far
/// softer under pressure than in shear.
void warn_of_swapped_d1(const Parameters &parameters, Material &material)
{
  if (parameters.store().find("D1") == nullptr || parameters.has("Poisson's ratio") ||
      !(parameters.has("D1") || parameters.has("Bulk modulus")))
    return;
  const bool is_d1 = parameters.has("D1");
  const double bulk = is_d1 ? 2 / parameters.number("D1") : parameters.number("Bulk modulus");
  const Matrix6 tangent = material.evaluate({}).tangent;
  const double shear = std::min({tangent[3][3], tangent[4][4], tangent[5][5]});
  if (const double nu = (3 * bulk - 2 * shear) / (6 * bulk + 2 * shear); nu < -1e-3)
    material.warnings.push_back(
      parameters.store().describe(is_d1 ? "D1" : "Bulk modulus") +
      ": this gives a Poisson's ratio of " + to_text(nu, 3) +
      (is_d1 ? ". If the number is a bulk modulus, give it as Bulk modulus; D1 is 2 divided by the "
               "bulk modulus."
             : ". If the number is Abaqus's D1, give it as D1; the bulk modulus is 2/D1."));
}
} // namespace

std::shared_ptr<const Material> create_material(const std::string &model,
                                                const Parameters &parameters)
{
  const std::shared_ptr<Material> material = material_registry().get(model).create(parameters);
  if (parameters.has("Density"))
    material->density = parameters.number("Density");
  read_expansion(parameters, *material);
  read_orientation(parameters, *material);
  read_strengths(parameters, *material);
  if (const auto fault = fault_at_rest(*material)) {
    const ParameterStore &store = parameters.store();
    std::vector<std::string> values;
    for (const ParameterStore::Key &key : store.keys())
      if (parameters.has(key.name))
        values.push_back(key.name + " = " + store.get(key.name));
    throw InputError((store.place.empty() ? "" : store.place + ": ") + store.subsection + " (" +
                     join(values) + "): " + *fault);
  }
  warn_of_swapped_d1(parameters, *material);
  return material;
}
} // namespace internal

void Material::declare_orientation(Parameters &parameters)
{
  parameters.declare_number("Fiber angle", "Degrees from the beam axis toward the wall direction.",
                            Parameters::Range::any, 0.);
  parameters.declare_text(
    "Ply angle",
    "The wall direction in degrees from X1 toward X2, or 'wall', the default if the shape has "
    "walls: along the Centerline of a thin-walled shape, and counter-clockwise in a tube, a box, "
    "or a circle or ellipse with Layers. Otherwise the default is 0.");
}

void register_plugin(const Plugin<Material> &plugin)
{
  internal::material_registry().add(plugin);
}

std::shared_ptr<const Material>
make_material(const std::string &model,
              const std::vector<std::pair<std::string, std::vector<double>>> &constants)
{
  Parameters parameters("Material");
  internal::material_registry().get(model).declare(parameters);
  internal::declare_common_keys(parameters);
  for (const auto &[key, values] : constants)
    parameters.store().set({key, internal::to_text(values), "make_material", ""});
  return internal::create_material(model, parameters);
}
} // namespace cswp
