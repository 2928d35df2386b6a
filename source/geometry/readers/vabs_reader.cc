#include "base/elasticity.h"
#include "base/small_matrices.h"
#include "base/strings.h"
#include "geometry/readers/file_readers.h"
#include "geometry/readers/number_reader.h"

#include <map>
#include <unordered_map>

namespace cswp::internal
{
namespace
{
/// Our Voigt places of VABS's 11, 12, 13, 22, 23, 33.
constexpr std::array<unsigned int, 6> ours = {0, 3, 5, 1, 4, 2};

/// VABS's (x1, x2, x3) are our (X3, X1, X2); its material axes are ours.
class VabsReader
{
public:
  explicit VabsReader(const std::string &path)
    : path(path), reader(path, NumberReader::Repeats::expanded)
  {
  }

  VabsFile read()
  {
    read_header();
    read_nodes();
    read_elements();
    read_properties();
    // With no layers, the elements name their materials.
    if (is_new_format && n_layers > 0)
      read_layers();
    read_materials();
    // VABS III has its flag for recovery where later versions have that for damping.
    note_flag(has_second_flag,
              has_damping ? "damping" : "the recovery of stresses (subsection Recovery does that)");
    return std::move(file);
  }

private:
  void note_flag(const bool is_set, const std::string &what)
  {
    if (is_set)
      file.remarks.notes.push_back(
        path + " asks for " + what +
        ", which is not computed. The stiffness and mass do not depend on it.");
  }

  void read_header()
  {
    reader.start_record("the format flag");
    is_new_format = reader.integer("format_flag", -max_id, max_id) == 1;
    n_layers = reader.integer("nlayer", 0, max_id);
    reader.start_record("the model flags");
    reader.integer("model_flag", 0, 9);
    has_second_flag = reader.integer("damping_flag", 0, 9) != 0;
    thermal_flag = reader.integer("thermal_flag", 0, 9);
    reader.start_record("the curve and oblique flags");
    const bool is_curved = reader.integer("curve_flag", 0, 1) != 0;
    const bool is_oblique = reader.integer("oblique_flag", 0, 1) != 0;
    note_flag(reader.integer("trapeze_flag", 0, 1) != 0, "the trapeze effect");
    if (reader.integer("vlasov_flag", 0, 1) != 0)
      file.remarks.warnings.push_back(
        path + " asks for the Vlasov model, of which only the warping stiffness is computed. With "
               "that flag VABS prints its classical and mass matrices about the shear center, "
               "while those of cswp refer to the Reference point. To compare them, set the "
               "Reference point to the shear center.");
    note_flag(thermal_flag != 0 && thermal_flag != 3, "a thermal analysis");
    if (thermal_flag == 3)
      file.remarks.notes.push_back(
        path + " asks for a thermal analysis. Its coefficients of expansion are used with the "
               "uniform Temperature of subsection Loading; its nodal temperatures are ignored.");
    if (is_curved) {
      reader.start_record("the initial curvatures");
      file.initial_curvature[2] = reader.number("k1");
      file.initial_curvature[0] = reader.number("k2");
      file.initial_curvature[1] = reader.number("k3");
    }
    if (is_oblique) {
      reader.start_record("the cosines of the oblique section");
      if (reader.number("the first cosine") != 1 || reader.number("the second cosine") != 0)
        reader.fail("the section is oblique, but only sections perpendicular to the axis are "
                    "modeled. Give such a section, with oblique_flag 0.");
    }
    reader.start_record("the counts");
    n_nodes = reader.integer("nnode", 3, max_id);
    n_elements = reader.integer("nelem", 1, max_id);
    n_materials = reader.integer("nmate", 1, max_id);
    reader.end_record("nnode, nelem and nmate");
  }

  /// Starts a record, and files its number under the next index.
  template <typename Map>
  long long new_id(Map &indices, const std::string &kind)
  {
    reader.start_record("the last " + kind);
    const long long id = reader.integer("the number of the next " + kind, 1, max_id);
    if (!indices.emplace(id, indices.size()).second)
      reader.fail(kind + " " + std::to_string(id) +
                  " is defined twice. Check the numbers, and the counts in the header.");
    return id;
  }

  void read_nodes()
  {
    for (long long k = 0; k < n_nodes; ++k) {
      new_id(node_index, "node");
      file.mesh.nodes.push_back({reader.number("x2 of a node"), reader.number("x3 of a node"), 0});
      reader.end_record("a node's number, x2 and x3");
    }
  }

  void read_elements()
  {
    for (long long k = 0; k < n_elements; ++k) {
      Element element;
      element.id = new_id(element_index, "element");
      for (unsigned int &node : element.nodes)
        if (const long long id = reader.integer("one of an element's nine nodes, or 0", 0, max_id);
            id != 0) {
          if (node_index.count(id) == 0)
            reader.fail("element " + std::to_string(element.id) + " uses node " +
                        std::to_string(id) + ", which is not defined. Correct the number.");
          node = node_index.at(id);
        }
      reader.end_record("an element's nine nodes");
      element.n_corners = element.nodes[3] == Element::absent ? 3 : 4;
      if (std::count(element.nodes.begin(), element.nodes.begin() + 3, Element::absent) > 0 ||
          (element.n_corners == 3 &&
           (element.nodes[7] != Element::absent || element.nodes[8] != Element::absent)))
        reader.fail("element " + std::to_string(element.id) +
                    " is neither a triangle (nodes 1-3, and any of 5-7) nor a quadrilateral. "
                    "Correct its zeros.");
      file.mesh.elements.push_back(element);
    }
  }

  void read_properties()
  {
    property.resize(n_elements);
    file.fiber_angles.resize(n_elements);
    file.ply_angles.resize(n_elements);
    for (long long k = 0; k < n_elements; ++k) {
      reader.start_record("the last element's material and angles");
      const long long id = reader.integer("an element's number", 1, max_id);
      if (element_index.count(id) == 0 || property[element_index.at(id)] != 0)
        reader.fail("element " + std::to_string(id) +
                    " is not defined, or already has a material. Correct the number.");
      const unsigned int e = element_index.at(id);
      property[e] = reader.integer(is_new_format ? "a layer" : "a material", 1, max_id);
      if (!is_new_format)
        file.fiber_angles[e] = reader.number("theta3") * radians_per_degree;
      std::array<double, 9> &angles = file.ply_angles[e];
      angles.fill(reader.number("theta1") * radians_per_degree);
      for (unsigned int node = 1; !is_new_format && node < 9; ++node) {
        const double angle = reader.number("theta1 at each of nine nodes");
        if (node == 1 && angle == 540)
          break;
        // The short way round: 359 and 1 degrees are neighbors.
        angles[node] = angles[0] + std::remainder(angle * radians_per_degree - angles[0], 2 * pi);
      }
      if (is_new_format)
        reader.end_record("an element's layer and theta1");
    }
  }

  void read_layers()
  {
    std::map<long long, unsigned int> layer_index;
    std::vector<std::pair<long long, double>> layers;
    for (long long k = 0; k < n_layers; ++k) {
      new_id(layer_index, "layer");
      const long long material = reader.integer("a layer's material", 1, max_id);
      layers.emplace_back(material, reader.number("a layer's theta3") * radians_per_degree);
      has_damping = has_damping || (reader.n_left() > 0 && to_number(reader.peek()));
    }
    for (std::size_t e = 0; e < property.size(); ++e) {
      if (layer_index.count(property[e]) == 0)
        reader.fail("element " + std::to_string(file.mesh.elements[e].id) + " is in layer " +
                    std::to_string(property[e]) +
                    ", which is not among the layers defined so far. Add it.");
      std::tie(property[e], file.fiber_angles[e]) = layers[layer_index.at(property[e])];
    }
  }

  Matrix6 read_stiffness(const long long kind)
  {
    const auto next = [this] { return reader.number("a material's elastic constants"); };
    reader.start_record("a material's elastic constants");
    if (kind == 0) {
      const double young = next();
      const double nu = next();
      return isotropic_stiffness(young * nu / ((1 + nu) * (1 - 2 * nu)), young / (2 + 2 * nu));
    }
    if (kind == 1)
      return orthotropic_stiffness(
        {next(), next(), next(), next(), next(), next(), next(), next(), next()});

    Matrix6 stiffness;
    for (unsigned int i = 0; i < 6; ++i)
      for (unsigned int j = i; j < 6; ++j)
        stiffness[ours[i]][ours[j]] = stiffness[ours[j]][ours[i]] = next();
    return stiffness;
  }

  /// Skips the damping coefficient, if there is one, and returns the expansion coefficients that
  /// follow it.
  std::optional<Voigt<double>> read_coefficients(const long long kind)
  {
    std::vector<double> values;
    for (long long k = 0; thermal_flag == 3 && k < (kind == 0 ? 1 : 3 * kind); ++k)
      values.push_back(reader.number("a material's expansion coefficients"));
    // Whatever else may follow has several numbers on a line.
    if (has_second_flag &&
        ((reader.n_left() > 0 && to_number(reader.peek())) || reader.n_on_next_line() == 1)) {
      values.push_back(reader.number("a material's coefficients"));
      values.erase(values.begin());
      reader.end_record("a material's coefficients");
      has_damping = true;
    }
    if (values.empty())
      return {};
    Voigt<double> expansion = {values[0], values[values.size() / 2], values.back()};
    for (unsigned int k = 0; k < 6 && kind == 2; ++k)
      expansion[ours[k]] = values[k];
    return expansion;
  }

  void read_materials()
  {
    std::map<long long, std::vector<unsigned int>> users;
    for (unsigned int e = 0; e < property.size(); ++e)
      users[property[e]].push_back(e);
    std::map<long long, unsigned int> material_index;
    for (long long k = 0; k < n_materials; ++k) {
      const long long id = new_id(material_index, "material");
      const long long kind = reader.integer("a material's kind", 0, 2);
      const FileMaterial material = {read_stiffness(kind),
                                     reader.number("a material's density"),
                                     kind == 0,
                                     {},
                                     std::size_t(k),
                                     std::size_t(n_materials)};
      if (!has_second_flag)
        reader.end_record("a material's density");
      if (users.count(id) > 0) {
        if (!is_positive_definite(material.stiffness) || material.density < 0)
          reader.fail("the constants of material " + std::to_string(id) +
                      " give no positive stiffness, or its density is negative. Check the "
                      "constants, especially Poisson's ratios.");
        file.materials.push_back(material);
        file.regions.push_back({id, "", users.at(id)});
      }
      const std::optional<Voigt<double>> expansion = read_coefficients(kind);
      if (users.count(id) > 0)
        file.materials.back().expansion = expansion;
    }
    for (const auto &[id, elements] : users)
      if (material_index.count(id) == 0)
        reader.fail("element " + std::to_string(file.mesh.elements[elements[0]].id) +
                    " has material " + std::to_string(id) +
                    ", which is not among the materials defined so far. Add it.");
  }

  std::string path;
  NumberReader reader;
  VabsFile file;
  bool is_new_format = false;
  bool has_second_flag = false;
  bool has_damping = false; ///< Whether any coefficient of it was met.
  long long thermal_flag = 0;
  long long n_layers = 0;
  long long n_nodes = 0;
  long long n_elements = 0;
  long long n_materials = 0;
  std::unordered_map<long long, unsigned int> node_index;
  std::unordered_map<long long, unsigned int> element_index;
  std::vector<long long> property; ///< Each element's layer, and then its material.
};
} // namespace

VabsFile read_vabs(const std::string &path)
{
  return VabsReader(path).read();
}
} // namespace cswp::internal
