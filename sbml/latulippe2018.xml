<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model metaid="latulippe2018" id="latulippe2018" name="Latulippe et al. 2018: amyloid beta and calcium at constant IP3 (reconstructed)" substanceUnits="substance" timeUnits="second" volumeUnits="litre" areaUnits="area" lengthUnits="length" extentUnits="extent">
    <notes>
      <body xmlns="http://www.w3.org/1999/xhtml">
        <p>Status: reconstructed. This is a reconstruction of the model of Latulippe, Lotito &amp; Murby 2018 (doi:10.1371/journal.pone.0202503) with constant IP3 and no membrane potential. </p>
        <p>The calcium equations are rebuilt from the paper&apos;s prose and from the models that it cites; its equations, tables and appendix were not available. The values of k_f, k_d, k_alpha, k_beta and the pore cooperativity are unsourced: a language model proposed them. The ER leak J_er is a constant flux. That form and the value of k_f were chosen because they meet the bifurcation values of Fig. 7A. </p>
      </body>
    </notes>
    <annotation>
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
        <rdf:Description rdf:about="#latulippe2018">
          <bqmodel:isDerivedFrom>
            <rdf:Bag>
              <rdf:li rdf:resource="https://identifiers.org/doi:10.1371/journal.pone.0202503"/>
            </rdf:Bag>
          </bqmodel:isDerivedFrom>
          <bqbiol:isVersionOf>
            <rdf:Bag>
              <rdf:li rdf:resource="https://identifiers.org/GO:0019722"/>
            </rdf:Bag>
          </bqbiol:isVersionOf>
        </rdf:Description>
      </rdf:RDF>
    </annotation>
    <listOfUnitDefinitions>
      <unitDefinition id="substance">
        <listOfUnits>
          <unit kind="mole" exponent="1" scale="-6" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="extent">
        <listOfUnits>
          <unit kind="mole" exponent="1" scale="-6" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="area">
        <listOfUnits>
          <unit kind="metre" exponent="2" scale="-6" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="length">
        <listOfUnits>
          <unit kind="metre" exponent="1" scale="-6" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="uM">
        <listOfUnits>
          <unit kind="mole" exponent="1" scale="-6" multiplier="1"/>
          <unit kind="litre" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="uM_per_s">
        <listOfUnits>
          <unit kind="mole" exponent="1" scale="-6" multiplier="1"/>
          <unit kind="litre" exponent="-1" scale="0" multiplier="1"/>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="per_s">
        <listOfUnits>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="fraction">
        <listOfUnits>
          <unit kind="dimensionless" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="per_uM_per_s">
        <listOfUnits>
          <unit kind="litre" exponent="1" scale="0" multiplier="1"/>
          <unit kind="mole" exponent="-1" scale="-6" multiplier="1"/>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="s_per_uM">
        <listOfUnits>
          <unit kind="second" exponent="1" scale="0" multiplier="1"/>
          <unit kind="litre" exponent="1" scale="0" multiplier="1"/>
          <unit kind="mole" exponent="-1" scale="-6" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="s_per_uM2">
        <listOfUnits>
          <unit kind="second" exponent="1" scale="0" multiplier="1"/>
          <unit kind="litre" exponent="2" scale="0" multiplier="1"/>
          <unit kind="mole" exponent="-2" scale="-6" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment metaid="latulippe2018.cytosol" sboTerm="SBO:0000290" id="cytosol" name="cell cytosol" spatialDimensions="3" size="1" units="litre" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#latulippe2018.cytosol">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005829"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </compartment>
      <compartment metaid="latulippe2018.er" sboTerm="SBO:0000290" id="er" name="endoplasmic reticulum" spatialDimensions="3" units="litre" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#latulippe2018.er">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005783"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </compartment>
    </listOfCompartments>
    <listOfSpecies>
      <species metaid="latulippe2018.c" sboTerm="SBO:0000327" id="c" name="cytosolic calcium" compartment="cytosol" initialConcentration="0.05" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#latulippe2018.c">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:29108"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </species>
      <species metaid="latulippe2018.c_e" sboTerm="SBO:0000327" id="c_e" name="ER calcium" compartment="er" initialConcentration="10" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#latulippe2018.c_e">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:29108"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </species>
    </listOfSpecies>
    <listOfParameters>
      <parameter metaid="latulippe2018.p" sboTerm="SBO:0000196" id="p" name="cytosolic IP3" value="10" units="uM" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#latulippe2018.p">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:16595"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </parameter>
      <parameter metaid="latulippe2018.a" sboTerm="SBO:0000196" id="a" name="amyloid beta" value="0" units="uM" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#latulippe2018.a">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:64645"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </parameter>
      <parameter sboTerm="SBO:0000540" id="R" name="fraction of IP3 receptor subunits at rest" value="1" units="dimensionless" constant="false"/>
      <parameter sboTerm="SBO:0000540" id="O" name="fraction of IP3 receptor subunits open" value="0" units="dimensionless" constant="false"/>
      <parameter sboTerm="SBO:0000540" id="A" name="fraction of IP3 receptor subunits active" value="0" units="dimensionless" constant="false"/>
      <parameter sboTerm="SBO:0000540" id="I_1" name="fraction of IP3 receptor subunits inactivated from rest" value="0" units="dimensionless" constant="false"/>
      <parameter sboTerm="SBO:0000540" id="I_2" name="fraction of IP3 receptor subunits inactivated from the active state" value="0" units="dimensionless" constant="false"/>
      <parameter sboTerm="SBO:0000540" id="S" name="fraction of IP3 receptor subunits shut" units="dimensionless" constant="false"/>
      <parameter id="P_o" name="open probability of IP3 receptors" units="dimensionless" constant="false"/>
      <parameter id="K_RyR" name="calcium for half activation of ryanodine receptors" units="uM" constant="false"/>
      <parameter id="P_RyR" name="activation of ryanodine receptors" units="dimensionless" constant="false"/>
      <parameter id="pores" name="amyloid pores, relative to those at 1 uM" units="dimensionless" constant="false"/>
      <parameter id="gamma_er" name="ratio of cytosolic volume to ER volume" value="5.4" units="dimensionless" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_f" name="maximal rate constant of IP3 receptor release" value="0.98" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="J_er" name="constant leak from the ER" value="0.002" units="uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_1" name="basal rate constant of ryanodine receptor release" value="0.013" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_2" name="maximal rate constant of ryanodine receptor release" value="0.18" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000194" id="k_d" name="calcium for half activation of ryanodine receptors without amyloid" value="0.13" units="uM" constant="true"/>
      <parameter id="k_alpha" name="effect of amyloid beta on ryanodine receptors" value="0.75" units="dimensionless" constant="true"/>
      <parameter sboTerm="SBO:0000190" id="n" name="Hill coefficient of ryanodine receptors" value="3" units="dimensionless" constant="true"/>
      <parameter id="K_1" name="ratio of cytosolic to ER calcium at which SERCA reverses" value="0.0001" units="dimensionless" constant="true"/>
      <parameter id="K_2" name="SERCA denominator, constant term" value="0.007" units="second" constant="true"/>
      <parameter id="K_3" name="SERCA denominator, cytosolic term" value="0.06" units="s_per_uM" constant="true"/>
      <parameter id="K_4" name="SERCA denominator, ER term" value="0.0014" units="s_per_uM" constant="true"/>
      <parameter id="K_5" name="SERCA denominator, mixed term" value="0.007" units="s_per_uM2" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="a_1" name="rate of constant calcium influx" value="0.003" units="uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="a_2" name="rate constant of IP3-dependent calcium influx" value="0.02" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_beta" name="rate of influx through pores at 1 uM amyloid beta" value="1" units="uM_per_s" constant="true"/>
      <parameter id="m" name="cooperativity of amyloid pores" value="4" units="dimensionless" constant="true"/>
      <parameter sboTerm="SBO:0000186" id="V_pm" name="maximal rate of the plasma membrane pump" value="2.8" units="uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000194" id="K_pm" name="calcium for half activation of the plasma membrane pump" value="0.425" units="uM" constant="true"/>
      <parameter id="phi_1" name="transition rate from R to I_1" units="per_s" constant="false"/>
      <parameter id="phi_2" name="transition rate from R to O, per unit of IP3" units="per_uM_per_s" constant="false"/>
      <parameter id="phi_minus2" name="transition rate from O to R" units="per_s" constant="false"/>
      <parameter id="phi_3" name="transition rate from O to S" units="per_s" constant="false"/>
      <parameter id="phi_4" name="transition rate from O to A" units="per_s" constant="false"/>
      <parameter id="phi_minus4" name="transition rate from A to O" units="per_s" constant="false"/>
      <parameter id="phi_5" name="transition rate from A to I_2" units="per_s" constant="false"/>
      <parameter id="alpha_1" name="weight of the open state" value="0.1" units="dimensionless" constant="true"/>
      <parameter id="alpha_2" name="weight of the active state" value="0.9" units="dimensionless" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="r_1" name="receptor inactivation, constant k1" value="0.64" units="per_uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="r_2" name="receptor IP3 binding, constant k2" value="37.4" units="per_uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="r_3" name="receptor shutting, constant k3" value="0.11" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="r_4" name="receptor activation, constant k4" value="4" units="per_uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="r_minus1" name="receptor recovery, constant k-1" value="0.04" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="r_minus2" name="receptor IP3 unbinding, constant k-2" value="1.4" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="r_minus3" name="receptor reopening, constant k-3" value="29.8" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="r_minus4" name="receptor deactivation, constant k-4" value="0.54" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000282" id="L_1" name="receptor calcium dissociation constant L1" value="0.12" units="uM" constant="true"/>
      <parameter sboTerm="SBO:0000282" id="L_3" name="receptor calcium dissociation constant L3" value="0.025" units="uM" constant="true"/>
      <parameter sboTerm="SBO:0000282" id="L_5" name="receptor calcium dissociation constant L5" value="54.7" units="uM" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="l_2" name="receptor inactivation, constant l2" value="1.7" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="l_4" name="receptor IP3 binding, constant l4" value="1.7" units="per_uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="l_6" name="receptor activation, constant l6" value="4707" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="l_minus2" name="receptor recovery, constant l-2" value="0.8" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="l_minus4" name="receptor IP3 unbinding, constant l-4" value="2.5" units="per_uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="l_minus6" name="receptor deactivation, constant l-6" value="11.4" units="per_s" constant="true"/>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="er">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <ci> cytosol </ci>
            <ci> gamma_er </ci>
          </apply>
        </math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfRules>
      <rateRule variable="R">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <minus/>
            <apply>
              <plus/>
              <apply>
                <times/>
                <ci> phi_minus2 </ci>
                <ci> O </ci>
              </apply>
              <apply>
                <times/>
                <apply>
                  <plus/>
                  <ci> r_minus1 </ci>
                  <ci> l_minus2 </ci>
                </apply>
                <ci> I_1 </ci>
              </apply>
            </apply>
            <apply>
              <times/>
              <apply>
                <plus/>
                <apply>
                  <times/>
                  <ci> phi_2 </ci>
                  <ci> p </ci>
                </apply>
                <ci> phi_1 </ci>
              </apply>
              <ci> R </ci>
            </apply>
          </apply>
        </math>
      </rateRule>
      <rateRule variable="O">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <minus/>
            <apply>
              <plus/>
              <apply>
                <times/>
                <ci> phi_2 </ci>
                <ci> p </ci>
                <ci> R </ci>
              </apply>
              <apply>
                <times/>
                <ci> phi_minus4 </ci>
                <ci> A </ci>
              </apply>
              <apply>
                <times/>
                <ci> r_minus3 </ci>
                <ci> S </ci>
              </apply>
            </apply>
            <apply>
              <times/>
              <apply>
                <plus/>
                <ci> phi_minus2 </ci>
                <ci> phi_3 </ci>
                <ci> phi_4 </ci>
              </apply>
              <ci> O </ci>
            </apply>
          </apply>
        </math>
      </rateRule>
      <rateRule variable="A">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <minus/>
            <apply>
              <plus/>
              <apply>
                <times/>
                <ci> phi_4 </ci>
                <ci> O </ci>
              </apply>
              <apply>
                <times/>
                <apply>
                  <plus/>
                  <ci> r_minus1 </ci>
                  <ci> l_minus2 </ci>
                </apply>
                <ci> I_2 </ci>
              </apply>
            </apply>
            <apply>
              <times/>
              <apply>
                <plus/>
                <ci> phi_minus4 </ci>
                <ci> phi_5 </ci>
              </apply>
              <ci> A </ci>
            </apply>
          </apply>
        </math>
      </rateRule>
      <rateRule variable="I_1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <minus/>
            <apply>
              <times/>
              <ci> phi_1 </ci>
              <ci> R </ci>
            </apply>
            <apply>
              <times/>
              <apply>
                <plus/>
                <ci> r_minus1 </ci>
                <ci> l_minus2 </ci>
              </apply>
              <ci> I_1 </ci>
            </apply>
          </apply>
        </math>
      </rateRule>
      <rateRule variable="I_2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <minus/>
            <apply>
              <times/>
              <ci> phi_5 </ci>
              <ci> A </ci>
            </apply>
            <apply>
              <times/>
              <apply>
                <plus/>
                <ci> r_minus1 </ci>
                <ci> l_minus2 </ci>
              </apply>
              <ci> I_2 </ci>
            </apply>
          </apply>
        </math>
      </rateRule>
      <assignmentRule variable="S">
        <math xmlns="http://www.w3.org/1998/Math/MathML" xmlns:sbml="http://www.sbml.org/sbml/level3/version2/core">
          <apply>
            <minus/>
            <apply>
              <minus/>
              <apply>
                <minus/>
                <apply>
                  <minus/>
                  <apply>
                    <minus/>
                    <cn sbml:units="fraction" type="integer"> 1 </cn>
                    <ci> R </ci>
                  </apply>
                  <ci> O </ci>
                </apply>
                <ci> A </ci>
              </apply>
              <ci> I_1 </ci>
            </apply>
            <ci> I_2 </ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="P_o">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <power/>
            <apply>
              <plus/>
              <apply>
                <times/>
                <ci> alpha_1 </ci>
                <ci> O </ci>
              </apply>
              <apply>
                <times/>
                <ci> alpha_2 </ci>
                <ci> A </ci>
              </apply>
            </apply>
            <cn type="integer"> 4 </cn>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="K_RyR">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus/>
            <ci> k_d </ci>
            <apply>
              <times/>
              <ci> k_alpha </ci>
              <ci> a </ci>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="P_RyR">
        <math xmlns="http://www.w3.org/1998/Math/MathML" xmlns:sbml="http://www.sbml.org/sbml/level3/version2/core">
          <apply>
            <divide/>
            <apply>
              <power/>
              <apply>
                <divide/>
                <ci> c </ci>
                <ci> K_RyR </ci>
              </apply>
              <ci> n </ci>
            </apply>
            <apply>
              <plus/>
              <apply>
                <power/>
                <apply>
                  <divide/>
                  <ci> c </ci>
                  <ci> K_RyR </ci>
                </apply>
                <ci> n </ci>
              </apply>
              <cn sbml:units="fraction" type="integer"> 1 </cn>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="pores">
        <math xmlns="http://www.w3.org/1998/Math/MathML" xmlns:sbml="http://www.sbml.org/sbml/level3/version2/core">
          <apply>
            <power/>
            <apply>
              <divide/>
              <ci> a </ci>
              <cn sbml:units="uM" type="integer"> 1 </cn>
            </apply>
            <ci> m </ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="phi_1">
        <math xmlns="http://www.w3.org/1998/Math/MathML" xmlns:sbml="http://www.sbml.org/sbml/level3/version2/core">
          <apply>
            <divide/>
            <apply>
              <times/>
              <apply>
                <plus/>
                <apply>
                  <times/>
                  <ci> r_1 </ci>
                  <ci> L_1 </ci>
                </apply>
                <ci> l_2 </ci>
              </apply>
              <ci> c </ci>
            </apply>
            <apply>
              <plus/>
              <ci> L_1 </ci>
              <apply>
                <times/>
                <ci> c </ci>
                <apply>
                  <plus/>
                  <cn sbml:units="fraction" type="integer"> 1 </cn>
                  <apply>
                    <divide/>
                    <ci> L_1 </ci>
                    <ci> L_3 </ci>
                  </apply>
                </apply>
              </apply>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="phi_2">
        <math xmlns="http://www.w3.org/1998/Math/MathML" xmlns:sbml="http://www.sbml.org/sbml/level3/version2/core">
          <apply>
            <divide/>
            <apply>
              <plus/>
              <apply>
                <times/>
                <ci> r_2 </ci>
                <ci> L_3 </ci>
              </apply>
              <apply>
                <times/>
                <ci> l_4 </ci>
                <ci> c </ci>
              </apply>
            </apply>
            <apply>
              <plus/>
              <ci> L_3 </ci>
              <apply>
                <times/>
                <ci> c </ci>
                <apply>
                  <plus/>
                  <cn sbml:units="fraction" type="integer"> 1 </cn>
                  <apply>
                    <divide/>
                    <ci> L_3 </ci>
                    <ci> L_1 </ci>
                  </apply>
                </apply>
              </apply>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="phi_minus2">
        <math xmlns="http://www.w3.org/1998/Math/MathML" xmlns:sbml="http://www.sbml.org/sbml/level3/version2/core">
          <apply>
            <divide/>
            <apply>
              <plus/>
              <ci> r_minus2 </ci>
              <apply>
                <times/>
                <ci> l_minus4 </ci>
                <ci> c </ci>
              </apply>
            </apply>
            <apply>
              <plus/>
              <cn sbml:units="fraction" type="integer"> 1 </cn>
              <apply>
                <divide/>
                <ci> c </ci>
                <ci> L_5 </ci>
              </apply>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="phi_3">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <ci> r_3 </ci>
              <ci> L_5 </ci>
            </apply>
            <apply>
              <plus/>
              <ci> L_5 </ci>
              <ci> c </ci>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="phi_4">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <apply>
                <plus/>
                <apply>
                  <times/>
                  <ci> r_4 </ci>
                  <ci> L_5 </ci>
                </apply>
                <ci> l_6 </ci>
              </apply>
              <ci> c </ci>
            </apply>
            <apply>
              <plus/>
              <ci> L_5 </ci>
              <ci> c </ci>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="phi_minus4">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <ci> L_1 </ci>
              <apply>
                <plus/>
                <ci> r_minus4 </ci>
                <ci> l_minus6 </ci>
              </apply>
            </apply>
            <apply>
              <plus/>
              <ci> L_1 </ci>
              <ci> c </ci>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="phi_5">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <apply>
                <plus/>
                <apply>
                  <times/>
                  <ci> r_1 </ci>
                  <ci> L_1 </ci>
                </apply>
                <ci> l_2 </ci>
              </apply>
              <ci> c </ci>
            </apply>
            <apply>
              <plus/>
              <ci> L_1 </ci>
              <ci> c </ci>
            </apply>
          </apply>
        </math>
      </assignmentRule>
    </listOfRules>
    <listOfReactions>
      <reaction metaid="latulippe2018.J_IPR" sboTerm="SBO:0000655" id="J_IPR" name="release through IP3 receptors, with the ER leak" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#latulippe2018.J_IPR">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005220"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="c_e" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol </ci>
              <apply>
                <plus/>
                <apply>
                  <times/>
                  <ci> k_f </ci>
                  <ci> P_o </ci>
                  <apply>
                    <minus/>
                    <ci> c_e </ci>
                    <ci> c </ci>
                  </apply>
                </apply>
                <ci> J_er </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="latulippe2018.J_RyR" sboTerm="SBO:0000655" id="J_RyR" name="release through ryanodine receptors" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#latulippe2018.J_RyR">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005219"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="c_e" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol </ci>
              <apply>
                <plus/>
                <ci> k_1 </ci>
                <apply>
                  <times/>
                  <ci> k_2 </ci>
                  <ci> P_RyR </ci>
                </apply>
              </apply>
              <apply>
                <minus/>
                <ci> c_e </ci>
                <ci> c </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="latulippe2018.J_SERCA" sboTerm="SBO:0000655" id="J_SERCA" name="uptake by SERCA" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#latulippe2018.J_SERCA">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005388"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="c" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="c_e" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <divide/>
              <apply>
                <times/>
                <ci> cytosol </ci>
                <apply>
                  <minus/>
                  <ci> c </ci>
                  <apply>
                    <times/>
                    <ci> K_1 </ci>
                    <ci> c_e </ci>
                  </apply>
                </apply>
              </apply>
              <apply>
                <plus/>
                <ci> K_2 </ci>
                <apply>
                  <times/>
                  <ci> K_3 </ci>
                  <ci> c </ci>
                </apply>
                <apply>
                  <times/>
                  <ci> K_4 </ci>
                  <ci> c_e </ci>
                </apply>
                <apply>
                  <times/>
                  <ci> K_5 </ci>
                  <ci> c </ci>
                  <ci> c_e </ci>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="latulippe2018.J_in" sboTerm="SBO:0000655" id="J_in" name="calcium influx through leaks and amyloid pores" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#latulippe2018.J_in">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0006816"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfProducts>
          <speciesReference species="c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol </ci>
              <apply>
                <plus/>
                <ci> a_1 </ci>
                <apply>
                  <times/>
                  <ci> a_2 </ci>
                  <ci> p </ci>
                </apply>
                <apply>
                  <times/>
                  <ci> k_beta </ci>
                  <ci> pores </ci>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="latulippe2018.J_pm" sboTerm="SBO:0000655" id="J_pm" name="calcium efflux through the plasma membrane pump" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#latulippe2018.J_pm">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005388"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="c" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <divide/>
              <apply>
                <times/>
                <ci> cytosol </ci>
                <ci> V_pm </ci>
                <apply>
                  <power/>
                  <ci> c </ci>
                  <cn type="integer"> 2 </cn>
                </apply>
              </apply>
              <apply>
                <plus/>
                <apply>
                  <power/>
                  <ci> K_pm </ci>
                  <cn type="integer"> 2 </cn>
                </apply>
                <apply>
                  <power/>
                  <ci> c </ci>
                  <cn type="integer"> 2 </cn>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
