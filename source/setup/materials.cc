#include "setup/materials.h"

#include "material/catalog.h"
#include "material/linear_material.h"

namespace cswp::internal
{
namespace
{
/// By its exact name, else its number, else its name in any spelling.
std::optional<std::size_t> find_region(const std::vector<Region> &regions,
                                       const std::string_view text)
{
  const std::array<std::function<bool(const Region &)>, 3> tests = {
    [&](const Region &r) { return r.name == text; },
    [&](const Region &r) { return r.number && r.number == to_integer(text); },
    [&](const Region &r) { return !r.name.empty() && fold(r.name) == fold(text); }};
  for (const auto &test : tests)
    if (std::count_if(regions.begin(), regions.end(), test) == 1)
      return std::find_if(regions.begin(), regions.end(), test) - regions.begin();
  return {};
}

std::vector<std::size_t> claimed_regions(const Geometry &geometry, const std::string &name,
                                         const Parameters &parameters)
{
  const bool is_listed = parameters.has("Regions");
  const std::string text = is_listed ? parameters.text("Regions") : name;
  if (const auto whole = find_region(geometry.regions, text))
    return {*whole};
  std::vector<std::size_t> result;
  for (const std::string_view entry :
       is_listed ? list_entries(text) : std::vector<std::string_view>{text}) {
    if (const auto found = find_region(geometry.regions, unquote(entry))) {
      result.push_back(*found);
      continue;
    }
    std::vector<std::string> labels;
    for (std::size_t k = 0; k < geometry.regions.size() && k < 50; ++k)
      labels.push_back(geometry.regions[k].label());
    parameters.refuse(
      "Regions",
      geometry.source + " has no region " + excerpt(entry) +
        ". Name the material's regions with 'set Regions = ...'; there are: " + join(labels) + ".");
  }
  return result;
}

long long shown_number(const Geometry &geometry, const std::size_t region)
{
  return geometry.regions[region].number.value_or(static_cast<long long>(region) + 1);
}

Assignment from_file(const Geometry &geometry)
{
  Assignment result = {std::vector<PieceMaterial>(geometry.n_pieces), {}, {}};
  for (std::size_t r = 0; r < geometry.regions.size(); ++r) {
    const auto material = std::make_shared<LinearMaterial>(geometry.materials[r].stiffness);
    material->density = geometry.materials[r].density;
    if (!geometry.materials[r].is_isotropic)
      material->orientation = Material::Orientation();
    for (const unsigned int piece : geometry.regions[r].pieces)
      result.pieces[piece] = {material, shown_number(geometry, r)};
    result.region_names[shown_number(geometry, r)] = "material " + geometry.regions[r].label();
  }
  return result;
}

/// "near (x, y)" for a mesh.
std::string locate_piece(const Geometry &geometry, const unsigned int piece)
{
  if (const auto *const mesh = std::get_if<Mesh>(&geometry.cells))
    for (const MeshCell &cell : mesh->cells)
      if (cell.piece == piece)
        return " near " + point_text(mesh->position(cell, 0));
  return "";
}
} // namespace

MaterialSubsections::MaterialSubsections(Input &input)
{
  for (const auto &[name, parameters] : input.named("Material"))
    entries.push_back({name, parameters, create_material(parameters->text("Model"), *parameters)});
}

Assignment MaterialSubsections::assign(const Geometry &geometry, const Parameters &shape) const
{
  if (!geometry.materials.empty()) {
    if (!entries.empty())
      entries[0].parameters->refuse(
        "Model", geometry.source + " brings its own materials. Remove the Material subsections.");
    return from_file(geometry);
  }

  const Entry *fallback = nullptr;
  std::vector<const Entry *> owner(geometry.n_pieces);
  std::vector<std::optional<std::size_t>> region_of(geometry.n_pieces);
  for (const Entry &entry : entries) {
    Parameters &parameters = *entry.parameters;
    if (parameters.has("Ply angle") && fold(parameters.text("Ply angle")) == "wall" &&
        !geometry.wall_angle)
      parameters.refuse("Ply angle",
                        "only a tube or a box has a wall direction. Give an angle in degrees.");
    if (entry.material->orientation && !parameters.has("Ply angle") &&
        parameters.store().find("Ply angle") != nullptr)
      parameters.store().record("Ply angle", geometry.wall_angle ? "wall" : "0");
    if (entry.name.empty()) {
      fallback = &entry;
      continue;
    }
    for (const std::size_t region : claimed_regions(geometry, entry.name, parameters))
      for (const unsigned int piece : geometry.regions[region].pieces) {
        if (owner[piece] != nullptr && owner[piece] != &entry)
          parameters.refuse("Regions", "cells" + locate_piece(geometry, piece) +
                                         " would have two materials: " + excerpt(entry.name) +
                                         " through region " +
                                         excerpt(geometry.regions[region].label()) + ", and " +
                                         excerpt(owner[piece]->name) + " through region " +
                                         excerpt(geometry.regions[*region_of[piece]].label()) +
                                         ". Give each cell one.");
        owner[piece] = &entry;
        region_of[piece] = region;
      }
  }

  // An unclaimed piece is known by the smallest region that holds it.
  for (std::size_t region = 0; region < geometry.regions.size(); ++region)
    for (const unsigned int piece : geometry.regions[region].pieces)
      if (owner[piece] == nullptr &&
          (!region_of[piece] || geometry.regions[region].pieces.size() <
                                  geometry.regions[*region_of[piece]].pieces.size()))
        region_of[piece] = region;

  Assignment result;
  for (unsigned int piece = 0; piece < geometry.n_pieces; ++piece) {
    const std::string label = region_of[piece]
                                ? "region " + excerpt(geometry.regions[*region_of[piece]].label())
                                : "no region";
    const Entry *const entry = owner[piece] != nullptr ? owner[piece] : fallback;
    if (entry == nullptr)
      throw InputError(shape.store().place + ": the cells" + locate_piece(geometry, piece) +
                       " in " + label + " of " + geometry.source +
                       " have no material. Add a 'subsection Material' with a Model and its "
                       "constants, or name the region in a material's Regions.");
    result.pieces.push_back(
      {entry->material, region_of[piece] ? shown_number(geometry, *region_of[piece]) : 0});
    result.region_names.try_emplace(result.pieces.back().region,
                                    label + ": " + (entry->name.empty() ? "" : entry->name + ", ") +
                                      entry->parameters->text("Model"));
  }
  if (fallback != nullptr && std::count(owner.begin(), owner.end(), nullptr) == 0)
    result.notes.push_back(
      fallback->parameters->store().place +
      ": subsection Material is not used, since other materials claim every region.");
  return result;
}
} // namespace cswp::internal
